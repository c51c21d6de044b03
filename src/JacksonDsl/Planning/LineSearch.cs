using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Planning;

/// <summary>Searches one real parameter: a scan, then a golden section, which also closes in on the edge of what is feasible.</summary>
internal static class LineSearch
{
    private const int Parts = 32;
    private const double Golden = 0.3819660112501051;

    public static void Run(PlanProblem problem, double[] arguments, int parameter, Interval range)
    {
        double Position(int part) =>
            part >= Parts ? range.High : range.Low + (range.High - range.Low) * Math.Max(0, part) / Parts;
        (Candidate best, int bestPart) = (At(range.Low), 0);
        for (int part = 1; part <= Parts && problem.Budget.AllowsMore(); part++)
        {
            (best, bestPart) =
                At(Position(part)) is var next && next.IsBetterThan(best, tolerance: 0)
                    ? (next, part)
                    : (best, bestPart);
        }

        (double low, double high) = (Position(bestPart - 1), Position(bestPart + 1));
        for (
            int step = 0;
            step < 200 && high - low > 1e-13 * Math.Max(Math.Abs(low), Math.Abs(high)) && problem.Budget.AllowsMore();
            step++
        )
        {
            double here = best.Arguments[parameter];
            double there = high - here > here - low ? here + Golden * (high - here) : here - Golden * (here - low);
            Candidate next = At(there);
            bool isBetter = next.IsBetterThan(best, tolerance: 0);
            double dropped = isBetter ? here : there;
            (low, high) = isBetter == there > here ? (dropped, high) : (low, dropped);
            best = isBetter ? next : best;
        }

        best = Polish(best, At, parameter, range);
        problem.Best = best.IsBetterThan(problem.Best) ? best : problem.Best;

        Candidate At(double value)
        {
            double[] point = [.. arguments];
            point[parameter] = value;
            return problem.Probe(point);
        }
    }

    /// <summary>At a smooth minimum the cost is flat, so comparing costs finds only half the digits. Its slope gives the rest.</summary>
    private static Candidate Polish(Candidate best, Func<double, Candidate> at, int parameter, Interval range)
    {
        double here = best.Arguments[parameter];
        double step = 1e-4 * Math.Min(range.High - range.Low, Math.Abs(here));
        if (!best.IsFeasible || here - 2 * step <= range.Low || here + 2 * step >= range.High)
        {
            return best;
        }

        Candidate[] around = Array.ConvertAll([-2.0, -1, 1, 2], offset => at(here + offset * step));
        double slope = (8 * (around[2].Cost - around[1].Cost) - (around[3].Cost - around[0].Cost)) / 12;
        double move = -slope / (around[1].Cost - 2 * best.Cost + around[2].Cost);
        return
            Array.TrueForAll(around, other => other.IsFeasible)
            && Math.Abs(move) < 0.1
            && at(here + move * step) is { IsFeasible: true } polished
            && polished.Cost <= best.Cost + 1e-14 * Math.Abs(best.Cost)
            ? polished
            : best;
    }
}
