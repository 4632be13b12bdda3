namespace Htw.Sql.Syntax;

/// <summary>The statement may well be valid, but it is not one SELECT over inner joins whose columns can be told apart.</summary>
/// <param name="offset">Where the construct begins.</param>
/// <param name="construct">What it is, as a noun: "an outer join".</param>
internal sealed class BeyondException(int offset, string construct) : Exception(construct)
{
    public int Offset => offset;
}
