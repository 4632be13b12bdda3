using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace Htw.Engine.Tests.Architecture;

/// <summary>The engine's folders use each other one way. docs/architecture.md draws the same floors.</summary>
public partial class FloorTests
{
    // From the ground up. A folder may use only those on lower floors.
    private static readonly string[][] Floors =
    [
        ["Basics", "Budgets"],
        ["Hypergraphs"],
        ["Results", "Sets"],
        ["Reading"],
        ["Checking/Decompositions"],
        ["Writing", "Checking/LowerBounds"],
        ["Covers"],
        ["Measures"],
        ["Elimination", "Cuts", "Routing", "Checking/Verifiers"],
        ["Reductions"],
        ["Search"],
        ["Exact", "Separators"],
        ["LowerBounds", "UpperBounds", "Hypertrees", "Approximation"],
        ["Solving", "Planning"],
    ];

    private static readonly string[] NoSearchCode =
        ["Basics", "Budgets", "Hypergraphs", "Results", "Sets", "Reading", "Checking/Decompositions"];

    private static readonly (string Folder, string Text)[] Sources = ReadSources();
    private static readonly Use[] Uses = [.. CompiledUses().Concat(ImportedUses()).Where(use => use.From != use.To).Distinct()];

    [Fact]
    public void Every_folder_has_a_floor() => Assert.DoesNotContain(Sources, source => FloorOf(source.Folder) < 0);

    [Fact]
    public void A_folder_uses_only_those_below_it() => Forbid(use => FloorOf(use.To) >= FloorOf(use.From));

    [Theory]
    [InlineData("Checking/Decompositions")]
    [InlineData("Checking/LowerBounds")]
    public void The_checks_use_no_search_code(string folder) =>
        Forbid(use => use.From == folder && !NoSearchCode.Contains(use.To));

    [Fact]
    public void Uses_of_public_types_are_seen_though_they_share_one_namespace() =>
        Assert.Contains(new Use("Solving", "Results", "WidthSolver uses WidthResult"), Uses);

    private static void Forbid(Func<Use, bool> isWrong) => Assert.False(Uses.Any(isWrong), string.Join("\n", Uses.Where(isWrong)));

    /// <summary>Each part of <c>Checking</c> has a floor of its own, because the verifiers use cover code and the checks must not.</summary>
    private static string TopFolder(string[] path) => path is ["Checking", var part, ..] ? $"Checking/{part}" : path[0];

    private static int FloorOf(string? folder) => Array.FindIndex(Floors, floor => floor.Contains(folder));

    private static IEnumerable<Use> CompiledUses()
    {
        var folders = Sources
            .SelectMany(source => Declaration().Matches(source.Text).Select(match => (
                Type: $"{Namespace().Match(source.Text).Groups[1]}.{match.Groups[1]}", source.Folder)))
            .DistinctBy(pair => pair.Type)
            .ToDictionary();
        string? FolderOf(IType type) => folders.GetValueOrDefault(type.FullName.Split('+', '`', '[')[0]);
        return
            from type in new ArchLoader().LoadAssembly(typeof(WidthSolver).Assembly).Build().Types
            from dependency in type.Dependencies
            where !dependency.Target.IsGenericParameter
            let use = new Use(FolderOf(type), FolderOf(dependency.Target), $"{type.Name} uses {dependency.Target.Name}")
            where use.From is not null && use.To is not null
            select use;
    }

    /// <summary>The compiler inlines constants, so their use shows only in the source.</summary>
    private static IEnumerable<Use> ImportedUses() =>
        Sources.SelectMany(source => Import().Matches(source.Text)
            .Select(match => new Use(source.Folder, TopFolder(match.Groups[1].Value.Split('.')), match.Value)));

    private static (string, string)[] ReadSources([CallerFilePath] string here = "")
    {
        var root = Path.GetFullPath("../../../src/Htw.Engine", Path.GetDirectoryName(here)!);
        return
        [
            .. from file in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
               let folder = TopFolder(Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar))
               where folder is not ("bin" or "obj")
               select (folder, File.ReadAllText(file)),
        ];
    }

    [GeneratedRegex(@"^(?:public|internal) [a-z ]*(?:class|record|struct|interface|enum) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(@"^using (?:static )?Htw\.Engine\.([\w.]+)", RegexOptions.Multiline)]
    private static partial Regex Import();

    private sealed record Use(string? From, string? To, string Where);
}
