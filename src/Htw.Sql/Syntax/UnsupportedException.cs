namespace Htw.Sql.Syntax;

/// <summary>The text may well be valid, but it is not one query that only reads.</summary>
/// <param name="offset">Where the construct begins.</param>
/// <param name="construct">What it is, as a noun: "a locking clause".</param>
internal sealed class UnsupportedException(int offset, string construct) : Exception(construct)
{
    public int Offset => offset;
}
