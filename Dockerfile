FROM --platform=$BUILDPLATFORM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ARG TARGETARCH
# The linker for the native solver.
RUN apt-get update && apt-get install -y --no-install-recommends gcc libc6-dev zlib1g-dev && rm -rf /var/lib/apt/lists/*
WORKDIR /source

# The project files come first, so that an edit to the code restores nothing again.
COPY global.json Directory.*.props ./
COPY src/Htw.Api/*.csproj src/Htw.Api/
COPY src/Htw.Engine/*.csproj src/Htw.Engine/
COPY src/Htw.Jobs/*.csproj src/Htw.Jobs/
COPY src/Htw.Solver/*.csproj src/Htw.Solver/*.targets src/Htw.Solver/
COPY src/Htw.Sql/*.csproj src/Htw.Sql/
RUN dotnet restore src/Htw.Api --os linux -a $TARGETARCH \
 && dotnet restore src/Htw.Solver -r linux-x64 -p:PublishNativeSolver=true --artifacts-path artifacts/solver

COPY . .
# Naming the platform keeps the OR-Tools runtimes of the others out.
RUN dotnet publish src/Htw.Api -c Release --os linux -a $TARGETARCH --no-self-contained -p:RunAnalyzers=false -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
WORKDIR /app
COPY --from=build /app .
USER $APP_UID
ENV ASPNETCORE_HTTP_PORTS=8080
EXPOSE 8080
# The image has no curl.
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s \
  CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /readyz HTTP/1.0\\r\\n\\r\\n' >&3 && head -1 <&3 | grep -q ' 200 '"]
ENTRYPOINT ["dotnet", "Htw.Api.dll"]
