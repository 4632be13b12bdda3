using System.Numerics;
using Htw.Sql.Binding;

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
    private readonly bool isThreatened;
    private readonly Dictionary<ulong, Estimate> skews = [];

    public ClassEstimate(JoinClass joined, TableEstimate[] tables)
    {
        Class = joined;
        members = [.. joined.Members];
        var known = Array.ConvertAll(members, Selectivity.DistinctOf);

        // A column of which nothing is known is taken to refer to the others, or else to be a key.
        var most = known.Max() ?? double.PositiveInfinity;
        distinct = new double[members.Length];
        for (var i = 0; i < members.Length; i++)
        {
            var (table, estimate) = (members[i].Table, tables[members[i].Table.Index]);
            distinct[i] = known[i] ?? Math.Min(most, estimate.Rows);
            var isRepeated = estimate.Rows >= RowsPerRepeatedValue * distinct[i];
            var hasCommon = members[i].Facts?.CommonValues.Count > 0;
            Indexed |= table.Facts!.IsIndexed(members[i].Name) ? table.Mask : 0;
            skewed |= hasCommon ? table.Mask : 0;
            assumed |= !hasCommon && isRepeated && !table.Facts.IsSampled ? table.Mask : 0;
            isThreatened |= estimate.FilterShare.Low < HarmlessShare && !isRepeated;
        }
    }

    public JoinClass Class { get; }

    /// <summary>The tables in which an index begins with a member.</summary>
    public ulong Indexed { get; }

    public double DistinctOf(Column member) => distinct[Array.IndexOf(members, member)];

    /// <summary>The values that the members in these tables have in common, before any filter.</summary>
    public double DistinctIn(ulong tables)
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
    public Estimate SkewBetween(ulong left, ulong right) => (left & (skewed | assumed)) == 0 || (right & (skewed | assumed)) == 0
        ? 1
        : Skew(left | right) / (Skew(left) * Skew(right));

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
            if ((members[i].Table.Mask & tables) != 0 && members[i].Facts is { NullFraction: < 1 } facts)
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

        var shared = Math.Max(DistinctIn(tables), products.Count);
        var mean = rest * (products.Values.Sum() + shared - products.Count) / shared;
        return double.IsFinite(mean) ? Math.Max(1, mean) : 1;
    }
}
