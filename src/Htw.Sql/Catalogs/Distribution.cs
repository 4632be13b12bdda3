using System.Globalization;

namespace Htw.Sql.Catalogs;

/// <summary>A column's common values and histogram, ready to be asked. Numbers and times are ordered; texts are not.</summary>
internal sealed class Distribution
{
    private readonly CatalogColumn column;
    private readonly double[] commonPoints;
    private readonly double[] bounds;

    public Distribution(CatalogColumn column)
    {
        this.column = column;
        for (var i = 0; i < column.CommonValues.Count; i++)
        {
            Common[column.CommonValues[i]] = column.CommonFrequencies[i];
        }

        RestShare = Math.Max(0, 1 - column.NullFraction - column.CommonFrequencies.Sum());
        commonPoints = [.. column.CommonValues.Select(PointOf)];
        bounds = [.. column.Histogram.Select(PointOf)];
    }

    /// <summary>Each common value's share of the rows.</summary>
    public Dictionary<string, double> Common { get; } = [];

    /// <summary>The share of the rows that are neither NULL nor common.</summary>
    public double RestShare { get; }

    /// <summary>The share of the rows with this value, if it is a common one.</summary>
    public double? ShareOfCommon(string value)
    {
        if (Common.TryGetValue(value, out var share))
        {
            return share;
        }

        var point = PointOf(value);
        return !double.IsNaN(point) && Array.IndexOf(commonPoints, point) is >= 0 and var found ? column.CommonFrequencies[found] : null;
    }

    /// <summary>The share of the rows below a value, or up to it. Null where the statistics do not tell.</summary>
    public double? ShareBelow(string value, bool orEqual)
    {
        var point = PointOf(value);
        if (double.IsNaN(point) || (bounds.Length < 2 && commonPoints.Length == 0))
        {
            return null;
        }

        var share = RestShare * PlaceInHistogram(point);
        for (var i = 0; i < commonPoints.Length; i++)
        {
            share += commonPoints[i] < point || (orEqual && commonPoints[i] == point) ? column.CommonFrequencies[i] : 0;
        }

        return share;
    }

    private double PlaceInHistogram(double point)
    {
        const double Halfway = 0.5;
        if (bounds.Length < 2)
        {
            return Halfway;
        }

        var above = Array.FindIndex(bounds, bound => bound > point);
        if (above <= 0)
        {
            return above == 0 ? 0 : 1;
        }

        var within = (point - bounds[above - 1]) / (bounds[above] - bounds[above - 1]);
        return (above - 1 + (double.IsFinite(within) ? within : Halfway)) / (bounds.Length - 1);
    }

    private double PointOf(string value)
    {
        const DateTimeStyles InUtc = DateTimeStyles.AdjustToUniversal | DateTimeStyles.AssumeUniversal;
        if (column.SqlType.Family <= TypeFamily.Float)
        {
            return double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
        }

        var isTime = column.SqlType.Name is "date" or "timestamp" or "timestamptz";
        return isTime && DateTime.TryParse(value, CultureInfo.InvariantCulture, InUtc, out var time) ? time.Ticks : double.NaN;
    }
}
