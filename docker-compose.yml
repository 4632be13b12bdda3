# Set HTW_DB_PASSWORD and HTW_API_KEY, here or in .env; `openssl rand -hex 24` makes a good value for each.
# Each process sizes its budgets by its own limits, so keep the sum of those within the host.
name: htw

x-htw: &htw
  build: .
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    postgres:
      condition: service_healthy

x-settings: &settings
  ConnectionStrings__Htw: Host=postgres;Database=htw;Username=htw
  Htw__DatabasePassword: ${HTW_DB_PASSWORD:?Set HTW_DB_PASSWORD}
  Htw__ApiKeys__0: ${HTW_API_KEY:?Set HTW_API_KEY}

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    command: ["postgres", "-c", "max_connections=300"]
    environment:
      POSTGRES_USER: htw
      POSTGRES_DB: htw
      POSTGRES_PASSWORD: ${HTW_DB_PASSWORD:?Set HTW_DB_PASSWORD}
    volumes:
      - data:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "htw"]
      interval: 2s
      retries: 30

  api:
    <<: *htw
    mem_limit: ${HTW_API_MEMORY:-3g}
    environment:
      <<: *settings
      Htw__Role: api
      DOTNET_TieredPGO: 1
    ports:
      - ${HTW_LISTEN:-127.0.0.1:5080}:8080

  worker:
    <<: *htw
    mem_limit: ${HTW_WORKER_MEMORY:-4g}
    cpus: ${HTW_WORKER_CPUS:-2}
    environment:
      <<: *settings
      Htw__Role: worker

volumes:
  data:
