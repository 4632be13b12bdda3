using System.Globalization;
using System.Text;

namespace Htw.Bench.Corpus;

/// <summary>For each solver, how many instances it proves within a time, on a logarithmic axis.</summary>
internal static class CactusPlot
{
    private const double Left = 64, Right = 700, Top = 44, Bottom = 370;

    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73"];

    public static string Draw(List<Instance> instances, string[] solvers, RunLog log, Settings settings)
    {
        double X(double seconds) => Left + (Right - Left) * (Math.Log10(Math.Max(seconds, 1e-3)) + 3) / (Math.Log10(settings.TimeLimit) + 3);
        double Y(int count) => Bottom - (Bottom - Top) * count / instances.Count;

        var svg = new StringBuilder("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 730 420\" role=\"img\" font-family=\"sans-serif\" font-size=\"13\">\n");
        void Add(string element) => svg.Append(element).Append('\n');
        void Label(double x, double y, string anchor, string text, string colour = "#222") =>
            Add($"<text x=\"{x:0.#}\" y=\"{y:0.#}\" text-anchor=\"{anchor}\" fill=\"{colour}\">{text}</text>");

        var title = $"Instances proved, of {instances.Count} ({settings})";
        Add($"<title>{title}</title><rect width=\"730\" height=\"420\" fill=\"#fff\"/>");
        Label(Left, 24, "start", title);
        Label((Left + Right) / 2, 410, "middle", "seconds for the whole process");
        for (var power = -3; Math.Pow(10, power) <= settings.TimeLimit; power++)
        {
            var seconds = Math.Pow(10, power);
            Add($"<path d=\"M{X(seconds):0.#} {Top}V{Bottom}\" stroke=\"#ddd\"/>");
            Label(X(seconds), Bottom + 18, "middle", seconds.ToString(CultureInfo.InvariantCulture));
        }

        var unit = (int)Math.Pow(10, Math.Floor(Math.Log10(instances.Count)));
        for (int count = 0, step = Math.Max(1, instances.Count < 4 * unit ? unit / 2 : unit); count <= instances.Count; count += step)
        {
            Add($"<path d=\"M{Left} {Y(count):0.#}H{Right}\" stroke=\"#ddd\"/>");
            Label(Left - 8, Y(count) + 4, "end", $"{count}");
        }

        foreach (var (i, solver) in solvers.Index())
        {
            var times = instances.Select(instance => log[solver, instance]).Where(run => run.Proved).Select(run => run.Seconds).Order().ToList();
            var steps = times.Select((seconds, n) => $"H{X(seconds):0}V{Y(n + 1):0}").Distinct();
            Add($"<path d=\"M{Left} {Bottom}{string.Concat(steps)}H{Right}\" fill=\"none\" stroke=\"{Colours[i]}\" stroke-width=\"2\"/>");
            Label(Right - 10, Bottom - 18 * (solvers.Length - i), "end", $"{solver}: {times.Count}", Colours[i]);
        }

        return svg.Append("</svg>\n").ToString();
    }
}
