namespace Htw.Api.Tests.Support;

/// <summary>A copy of the service's folder that a test may damage. Only Htw's own files are copied; the rest are links.</summary>
internal sealed class ServiceCopy : IDisposable
{
    public ServiceCopy()
    {
        foreach (var entry in new DirectoryInfo(ServiceProcess.Folder).EnumerateFileSystemInfos())
        {
            var path = Path.Combine(Folder.FullName, entry.Name);
            if (entry is FileInfo file && entry.Name.StartsWith("Htw.", StringComparison.Ordinal))
            {
                file.CopyTo(path);
            }
            else if (entry.Name != "htw-solver")
            {
                File.CreateSymbolicLink(path, entry.FullName);
            }
        }
    }

    public DirectoryInfo Folder { get; } = Directory.CreateTempSubdirectory("htw-copy-");

    public void Dispose() => Folder.Delete(recursive: true);
}
