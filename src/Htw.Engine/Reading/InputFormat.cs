using Htw.Engine.Basics;
using Htw.Engine.Reading;

namespace Htw.Engine;

/// <summary>A format in which hypergraphs are read.</summary>
/// <remarks>
/// A service stores a file with the name of its format, so a named format must always read a file as it first did. To correct a
/// reading, add a format that detection prefers, or refuse the file in detection only. A new warning must be a doubt, because the
/// other warnings are part of a hypergraph's id.
/// </remarks>
public sealed class InputFormat
{
    private readonly string[] spellings;

    internal InputFormat(string name, string description, Func<Input, bool> fits, Func<Input, Hypergraph> read, params string[] aliases)
    {
        (Name, Description, Fits, Read) = (name, description, fits, read);
        spellings = [name, .. aliases];
    }

    /// <summary>Every format, in the order in which detection tries them.</summary>
    public static IReadOnlyList<InputFormat> All => Formats.All;

    /// <summary>As it is given to <c>--input-format</c> and <c>inputFormat</c>.</summary>
    public string Name { get; }

    /// <summary>What it is, in a few words.</summary>
    public string Description { get; }

    /// <summary>Whether a text that no earlier format has claimed looks like this one.</summary>
    internal Func<Input, bool> Fits { get; }

    internal Func<Input, Hypergraph> Read { get; }

    /// <summary>The format of this name; null, which asks for detection, for null and <c>auto</c>.</summary>
    /// <exception cref="InvalidInputException">There is none; the message lists the names.</exception>
    public static InputFormat? Named(string? name)
    {
        if (name is null || IsSameWord(name, "auto"))
        {
            return null;
        }

        return All.FirstOrDefault(format => Array.Exists(format.spellings, spelling => IsSameWord(spelling, name)))
            ?? throw new InvalidInputException(
                $"{Input.Override} must be auto or one of {string.Join(", ", All)}, but is {Quoting.Quote(name)}.");
    }

    /// <summary>The format that a file's content is taken to be in.</summary>
    /// <exception cref="InvalidInputException">It is no text, or of a kind that holds no hypergraph.</exception>
    public static InputFormat Detect(ReadOnlySpan<byte> content, InputLimits? limits = null) =>
        Detect(new Input(HypergraphReader.Decode(content, limits), limits ?? InputLimits.Default));

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    internal static InputFormat Detect(Input input)
    {
        ForeignText.Refuse(input);
        return Array.Find(Formats.All, format => format.Fits(input))!;
    }

    private static bool IsSameWord(string first, string second) =>
        string.Equals(first.Replace("-", ""), second.Replace("-", "").Replace("_", ""), StringComparison.OrdinalIgnoreCase);

    /// <summary>A class of its own, so that the readers' entries are made before this list is.</summary>
    private static class Formats
    {
        public static readonly InputFormat[] All =
        [
            CnfReader.Format,
            PaceHypergraphReader.Format,
            WeightedDimacsReader.Format,
            CnfReader.MaxSatFormat,
            SetListReader.Format,
            HifReader.Format,
            XgiReader.Format,
            TensorNetworkReader.Format,
            JsonHypergraphReader.Format,
            SqlText.Format,
            UaiReader.Format,
            CsvReader.Format,
            PairListReader.Format,
            RuleReader.Format,
            EinsumReader.WordsFormat,
            EinsumReader.Format,
            MetisReader.Format,
            HmetisReader.Format,
            EdgeListReader.Format,
            AtomListReader.Format,
        ];
    }
}
