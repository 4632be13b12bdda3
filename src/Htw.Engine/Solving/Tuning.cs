namespace Htw.Engine.Solving;
#pragma warning disable
internal static class Tuning
{
    public static double Get(string name, double value) => Environment.GetEnvironmentVariable("T_" + name) is { } text ? double.Parse(text) : value;
    public static readonly bool Trace = Get("TRACE", 0) > 0;
    public static readonly double C = Get("C", 0.05), M = Get("M", 0.1), B0 = Get("B0", 300000), Bar = Get("BAR", 100), RoundB = Get("ROUNDB", 20), Grow = Get("GROW", 1.5);
    public static readonly double PM = Get("PM", 1), PMS = Get("PMS", 8), PE = Get("PE", 1), PA = Get("PA", 1), PW = Get("PW", 4), PAMAX = Get("PAMAX", 10);
    public static readonly double Beta = Get("BETA", 2), T0 = Get("T0", 0.3), T1 = Get("T1", 0.03), SW = Get("SW", 0.3), Pool = Get("POOL", 1), Len = Get("LEN", 20), LenGrow = Get("LENGROW", 1.3);
    public static readonly double X = Get("X", 0), Y = Get("Y", 4), Z = Get("Z", 0);
}
