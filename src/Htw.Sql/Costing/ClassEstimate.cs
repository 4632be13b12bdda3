using System.Numerics;
using Htw.Sql.Model;

namespace Htw.Sql.Costing;

/// <summary>How the columns of one class join: their distinct counts, their indexes, and how far their heavy values coincide.</summary>
internal sealed class ClassEstimate
{
    /// <summary>
    /// Without common values, each further column of repeated values is taken to make the high world's join this much
    /// larger.
    /// </summary>
    private const double AssumedSkew = 3;
    private const double RowsPerRepeatedValue = 2;

    /// <summary>A filter that keeps less than this share may well drop all the heavy values.</summary>
    private const double HarmlessShare = 0.9995;

    /// <summary>The part of the skew's logarithm that is left in the low world where no filter threatens it.</summary>
    private const double SureSkew = 0.7;

    private readonly Column[] members;
    private readonly double[] distinct;
    private readonly ulong skewed;
    private readonly ulong assumed;

    /// <summary>The tables whose member must equal one value.</summary>
    private readonly ulong single;
    private readonly bool isThreatened;

    /// <summary>The filtered tables that hold each value once, each with how much more than their share its rows may join.</summary>
    private readonly List<(ulong Table, double Factor)> pickers = [];
    private readonly Dictionary<ulong, Estimate> skews = [];

    /// <param name="join">The join, whose tables are estimated already.</param>
    /// <param name="classes">A class, and those that links tie to it.</param>
    public ClassEstimate(JoinEstimate join, List<JoinClass> classes)
    {
        members = [.. classes.SelectMany(joined => joined.Members)];
        var known = Array.ConvertAll(members, join.Estimator.DistinctOf);

        // A column of which nothing is known is taken to refer to the others, or else to be a key.
        var most = known.Max() ?? double.PositiveInfinity;
        distinct = new double[members.Length];
        for (var i = 0; i < members.Length; i++)
        {
            var (member, table, estimate) = (members[i], members[i].Table, join.Tables[members[i].Table.Index]);
            distinct[i] = known[i] ?? Math.Min(most, estimate.Rows);
            var isRepeated = estimate.Rows >= RowsPerRepeatedValue * distinct[i];
            var hasCommon = Estimator.FrequenciesOf(member)?.CommonValues.Count > 0;
            var equality = join.Restrictions.Find(restriction => restriction.Column == member && restriction.Share is null);
            Tables |= table.Mask;
            Indexed |= Estimator.IsIndexed(member) ? table.Mask : 0;
            single |= equality is null ? 0 : table.Mask;
            isThreatened |= estimate.FilterShare.Low < HarmlessShare && !isRepeated;
            if (!isRepeated && equality is null && estimate.FilterShare.High < HarmlessShare)
            {
                pickers.Add((table.Mask, 1 / Math.Sqrt(Math.Max(estimate.FilterShare.High, 1 / estimate.Rows))));
            }

            // The rows for a literal are estimated from its own frequency.
            if (Selectivity.ValueOf(equality?.Value) is null)
            {
                skewed |= hasCommon ? table.Mask : 0;
                assumed |= !hasCommon && isRepeated && table.Facts?.IsSampled != true ? table.Mask : 0;
                isThreatened |= equality is { Value.AsColumn: null };
            }
        }
    }

    /// <summary>The tables of its members.</summary>
    public ulong Tables { get; }

    /// <summary>The tables in which an index begins with a member.</summary>
    public ulong Indexed { get; }

    public double DistinctOf(Column member) => (member.Table.Mask & single) != 0 ? 1 : distinct[Array.IndexOf(members, member)];

    /// <summary>The values that the members in these tables have in common, before any filter but an equality.</summary>
    public double DistinctIn(ulong tables) => (tables & single) != 0 ? 1 : StoredIn(tables);

    /// <summary>The same before any filter at all.</summary>
    public double StoredIn(ulong tables)
    {
        var least = double.PositiveInfinity;
        for (var i = 0; i < members.Length; i++)
        {
            least = (members[i].Table.Mask & tables) != 0 && distinct[i] < least ? distinct[i] : least;
        }

        return least;
    }

    /// <summary>
    /// How many times larger than for even values the join of two inputs is, given the tables whose rows each still
    /// repeats.
    /// </summary>
    public Estimate SkewBetween(ulong left, ulong right)
    {
        var bothRepeat = (left & (skewed | assumed)) != 0 && (right & (skewed | assumed)) != 0;
        var skew = bothRepeat ? Skew(left | right) / (Skew(left) * Skew(right)) : 1;
        return pickers.Count == 0 ? skew : skew * new Estimate(1, Picked(left | right) / (Picked(left) * Picked(right)));
    }

    /// <summary>A filter may pick the very values that are heavy in the others, as that of the most active users does.</summary>
    private double Picked(ulong tables)
    {
        var factor = 1.0;
        foreach (var (table, most) in BitOperations.PopCount(tables & skewed) >= 2 ? pickers : [])
        {
            factor = (table & tables) != 0 ? Math.Max(factor, Math.Min(most, Skew(tables).High)) : factor;
        }

        return factor;
    }

    private Estimate Skew(ulong tables)
    {
        tables &= skewed | assumed;
        if (BitOperations.IsPow2(tables))
        {
            return 1;
        }

        if (!skews.TryGetValue(tables, out var skew))
        {
            var measured = MeasuredSkew(tables & skewed);
            var guesses = BitOperations.PopCount(tables & assumed) - ((tables & skewed) == 0 ? 1 : 0);
            skews[tables] = skew = new Estimate(
                isThreatened ? 1 : Math.Pow(measured, SureSkew),
                measured * Math.Pow(AssumedSkew, guesses));
        }

        return skew;
    }

    /// <summary>The mean, over the shared values, of the product of each column's rows for the value in units of its average.</summary>
    private double MeasuredSkew(ulong tables)
    {
        var products = new Dictionary<string, double>();
        var rest = 1.0;
        for (var i = 0; i < members.Length; i++)
        {
            if ((members[i].Table.Mask & tables) != 0 && Estimator.FrequenciesOf(members[i]) is { NullFraction: < 1 } facts)
            {
                var (values, unit) = (facts.Distribution, distinct[i] / (1 - facts.NullFraction));
                var others = Math.Max(values.RestShare * unit / Math.Max(1, distinct[i] - values.Common.Count), 1 / distinct[i]);
                rest *= others;
                foreach (var (value, share) in values.Common)
                {
                    products[value] = products.GetValueOrDefault(value, 1) * share * unit / others;
                }
            }
        }

        var shared = Math.Max(StoredIn(tables), products.Count);
        var mean = rest * (products.Values.Sum() + shared - products.Count) / shared;
        return double.IsFinite(mean) ? Math.Max(1, mean) : 1;
    }
}
