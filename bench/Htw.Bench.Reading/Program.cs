using Htw.Bench.Reading;

// usage: [read|verify|wide] [NAME...]        without arguments, everything
var (part, names) = (args.FirstOrDefault(), args.Skip(1).ToArray());
if (part is null or "read")
{
    Growth.Print("format", InputFiles.All(), names);
}

if (part is null or "verify")
{
    Growth.Print("decomposition", Decompositions.All(), names);
}

if (part is null or "wide")
{
    WideBags.Print();
}
