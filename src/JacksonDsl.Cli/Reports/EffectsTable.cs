using JacksonDsl.Cli.Rendering;

namespace JacksonDsl.Cli.Reports;

/// <summary>The part of a report that ranks the parameters, with a bar for the elasticity of each.</summary>
internal static class EffectsTable
{
    private const double HalfWidthPercent = 50;

    /// <summary>Empty where there are no effects.</summary>
    public static Markup Draw(IReadOnlyList<ParameterEffect> ranking, int mostRows)
    {
        if (ranking.Count == 0)
        {
            return Markup.Empty;
        }

        double largest = LargestFiniteSize(ranking);
        IEnumerable<Markup[]> rows = ranking.Take(mostRows).Select(effect => Row(effect, largest));
        Markup table = Html.Table(["Parameter", "", "Elasticity"], rows);
        return Markup.Of($"""<div class="effects">{table}</div>""");
    }

    /// <summary>Above 0 even where nothing has an effect, since each elasticity is divided by it.</summary>
    private static double LargestFiniteSize(IReadOnlyList<ParameterEffect> effects)
    {
        double largest = double.Epsilon;
        foreach (ParameterEffect effect in effects)
        {
            if (double.IsFinite(effect.Size))
            {
                largest = Math.Max(largest, effect.Size);
            }
        }

        return largest;
    }

    private static Markup[] Row(ParameterEffect effect, double largest)
    {
        double share = Math.Clamp((effect.Elasticity ?? 0) / largest, -1, 1);
        return
        [
            Markup.Of($"{effect.Parameter.Name}<small>{effect.DescribeValue()}</small>"),
            SignedBar(share),
            Markup.Of($"{effect.DescribeElasticity()}<small>{effect.DescribeSlope()}</small>"),
        ];
    }

    /// <summary>A bar from a baseline in the middle: to the right for a share above 0, and to the left below.</summary>
    private static Markup SignedBar(double share)
    {
        string cssClass = share > 0 ? "waiting" : "serving";
        double left = HalfWidthPercent + HalfWidthPercent * Math.Min(0, share);
        double width = HalfWidthPercent * Math.Abs(share);
        Markup bar = Markup.Of($"""<i class="{cssClass}" style="left:{left}%;width:{width}%"></i>""");
        return Markup.Of($"""<span class="signed">{bar}</span>""");
    }
}
