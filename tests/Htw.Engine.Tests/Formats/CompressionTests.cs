namespace Htw.Engine.Tests.Formats;

public class CompressionTests
{
    // The line "R(a,b), S(b,c)," as each tool packs it.
    private static readonly Dictionary<string, string> Packed = new()
    {
        ["gzip"] = "H4sIAAAAAAAAAwvSSNRJ0tRRCNZI0knW1OECAJqiLZMQAAAA",
        ["xz"] = "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAPUihhLGIpLCBTKGIsYyksCgDgRbWwZhkWRQABKBDlC2xgH7bzfQEAAAAABFla",
        ["bzip2"] = "QlpoOTFBWSZTWVRU6kIAAAVTAAAQQGQYADgAIAAiADahADC2zQTE8giPF3JFOFCQVFTqQg==",
        ["zstd"] = "KLUv/QRYgQAAUihhLGIpLCBTKGIsYyksCiB8lxg=",
    };

    public static TheoryData<string> Tools => [.. Packed.Keys];

    public static byte[] PackedBy(string tool) => Convert.FromBase64String(Packed[tool]);

    [Theory]
    [MemberData(nameof(Tools))]
    public void A_packed_file_is_read_in_all_its_parts(string tool)
    {
        Assert.Equal("R:a b|S:b c", Shown.Edges(HypergraphReader.Read(PackedBy(tool))));
        Assert.Equal("R:a b|S:b c|R#2:a b|S#2:b c", Shown.Edges(HypergraphReader.Read([.. PackedBy(tool), .. PackedBy(tool)])));
    }

    [Theory]
    [MemberData(nameof(Tools))]
    public void A_packed_file_cut_off_anywhere_is_refused(string tool)
    {
        const int LongestMark = 6;
        var part = PackedBy(tool);
        byte[] twice = [.. part, .. part];
        Assert.All(Enumerable.Range(LongestMark, twice.Length - LongestMark).Where(length => length != part.Length), length =>
        {
            var fault = Assert.Throws<InvalidInputException>(() => HypergraphReader.Read(twice.AsSpan(0, length)));
            Assert.Equal($"The {tool} data is damaged or cut off.", fault.Message);
        });
    }

    [Theory]
    [MemberData(nameof(Tools))]
    public void A_flipped_bit_never_gives_another_hypergraph(string tool) => Assert.All(Enumerable.Range(0, PackedBy(tool).Length), at =>
    {
        var bytes = PackedBy(tool);
        bytes[at] ^= 1;
        var edges = "R:a b|S:b c";
        Assert.True(Record.Exception(() => edges = Shown.Edges(HypergraphReader.Read(bytes))) is null or InvalidInputException);
        Assert.Equal("R:a b|S:b c", edges);
    });

    [Theory]
    [MemberData(nameof(Tools))]
    public void The_limit_holds_for_the_unpacked_size(string tool)
    {
        var bomb = tool == "gzip" ? Shown.Gzip(new string(' ', 1 << 20)) : Bomb(tool);
        var fault = Assert.Throws<InputLimitException>(() => HypergraphReader.Read(bomb, new InputLimits { MaxBytes = 100_000 }));
        Assert.Equal("The input, decompressed, is larger than the limit of 100000 bytes.", fault.Message);
    }

    [Theory]
    [InlineData("xz")]
    [InlineData("bzip2")]
    [InlineData("zstd")]
    public void A_small_file_that_unpacks_to_gigabytes_is_refused_early(string tool)
    {
        var bomb = Enumerable.Repeat(Bomb(tool), 4096).SelectMany(part => part).ToArray();
        var fault = Assert.Throws<InputLimitException>(() => HypergraphReader.Read(bomb));
        Assert.Contains("times its compressed size", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Gzip_is_read_however_tightly_it_is_packed() =>
        Assert.Equal("R:a|S:a", Shown.Edges(HypergraphReader.Read(Shown.Gzip($"R(a),{new string(' ', 20 << 20)}S(a)"))));

    /// <summary>A mebibyte of spaces.</summary>
    private static byte[] Bomb(string tool) => Convert.FromBase64String(tool switch
    {
        "xz" => "/Td6WFoAAATm1rRGAgAhARAAAACocI6G7///ANldABBv+7/+o7Fe5fg/sqomVfhocEFwFQ+N/R5MG4pCtxn0aRhxrmYjiopNL6MN2X+m44wjEV"
            + "PgWRjFdYrid/i2lH8MasDedElk4ulcU7IE2PdEDKtfDW1G6eXDdoi3llestk3haR1v+0uIEGxCy4g/XACP0E6vJiiUcR89jyThcJ6nI1/sKMuF"
            + "0ZWYin4qkfIndfcZwAaYTZj92K/VkA/EJVP49ZE2MQWlsO5vwXBNRwzRkRGqrWAdus6xJxhcWYbpZlJYvul2rFnk5VsFCPnH2q38+1Iq9+SVJQ"
            + "AAAAAA+deQ8Nzo7OQAAfUBgIBAAHmXf0exxGf7AgAAAAAEWVo=",
        "bzip2" => "QlpoOTFBWSZTWcpvsgcACApQAIAEQAAACCAAMMwFSepxBgFAYB4u5IpwoSGU32QO",
        _ => "KLUv/QRYVAAAECAgAQD7/znAAgIAECACABAgAgAQIAIAECACABAgAgAQIAMAECCF+PpC",
    });
}
