using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Planning;

/// <summary>
/// Searches one real parameter: a scan, then a golden section, which also closes in on the edge of what is feasible.
/// </summary>
internal sealed class LineSearch
{
    private const int Parts = 32;
    private const int MostSections = 200;
    private const double Golden = 0.3819660112501051;
    private const double Accuracy = 1e-13;

    /// <summary>The slope is taken over steps of this share of the value, or of the range if that is less.</summary>
    private const double StepShare = 1e-4;

    /// <summary>A polish that would move further than this share of a step is not at a smooth minimum.</summary>
    private const double LongestMove = 0.1;

    /// <summary>A polished cost may be higher by this share, which is rounding.</summary>
    private const double CostNoise = 1e-14;

    private readonly PlanProblem _problem;
    private readonly double[] _arguments;
    private readonly int _parameter;
    private readonly Interval _range;

    private LineSearch(PlanProblem problem, double[] arguments, int parameter, Interval range)
    {
        _problem = problem;
        _arguments = arguments;
        _parameter = parameter;
        _range = range;
    }

    public static void Run(PlanProblem problem, double[] arguments, int parameter, Interval range)
    {
        var search = new LineSearch(problem, arguments, parameter, range);
        Candidate scanned = search.Scan(out Interval around);
        Candidate narrowed = search.Narrow(scanned, around);
        Candidate best = search.Polish(narrowed);
        if (best.IsBetterThan(problem.Best))
        {
            problem.Best = best;
        }
    }

    private Candidate At(double value)
    {
        double[] point = [.. _arguments];
        point[_parameter] = value;
        return _problem.Probe(point);
    }

    private double Position(int part)
    {
        if (part >= Parts)
        {
            return _range.High;
        }

        return _range.Low + (_range.High - _range.Low) * Math.Max(0, part) / Parts;
    }

    /// <summary>The best of some evenly spaced values, and the range between its neighbours.</summary>
    private Candidate Scan(out Interval around)
    {
        Candidate best = At(_range.Low);
        int bestPart = 0;
        for (int part = 1; part <= Parts; part++)
        {
            if (!_problem.Budget.AllowsMore())
            {
                break;
            }

            Candidate next = At(Position(part));
            if (next.IsBetterThan(best, tolerance: 0))
            {
                best = next;
                bestPart = part;
            }
        }

        around = new Interval(Position(bestPart - 1), Position(bestPart + 1));
        return best;
    }

    /// <summary>
    /// Tries a value on the wider side of the best one. The worse of the two becomes an end of the range.
    /// </summary>
    private Candidate Narrow(Candidate best, Interval around)
    {
        double low = around.Low;
        double high = around.High;
        for (int step = 0; step < MostSections; step++)
        {
            bool isWide = high - low > Accuracy * Math.Max(Math.Abs(low), Math.Abs(high));
            if (!isWide || !_problem.Budget.AllowsMore())
            {
                break;
            }

            double here = best.Arguments[_parameter];
            bool isWiderAbove = high - here > here - low;
            double there = isWiderAbove ? here + Golden * (high - here) : here - Golden * (here - low);
            Candidate next = At(there);
            bool isBetter = next.IsBetterThan(best, tolerance: 0);
            if (isBetter)
            {
                best = next;
            }

            double worse = isBetter ? here : there;
            bool wentUp = there > here;
            bool isWorseBelow = isBetter == wentUp;
            if (isWorseBelow)
            {
                low = worse;
            }
            else
            {
                high = worse;
            }
        }

        return best;
    }

    /// <summary>
    /// At a smooth minimum the cost is flat, so comparing costs finds only half the digits. Its slope gives the rest.
    /// </summary>
    private Candidate Polish(Candidate best)
    {
        double here = best.Arguments[_parameter];
        double step = StepShare * Math.Min(_range.High - _range.Low, Math.Abs(here));
        if (!best.IsFeasible || here - 2 * step <= _range.Low || here + 2 * step >= _range.High)
        {
            return best;
        }

        Candidate farBelow = At(here - 2 * step);
        Candidate below = At(here - step);
        Candidate above = At(here + step);
        Candidate farAbove = At(here + 2 * step);
        if (!farBelow.IsFeasible || !below.IsFeasible || !above.IsFeasible || !farAbove.IsFeasible)
        {
            return best;
        }

        // One step of Newton's method, with a five-point slope.
        double slope = (8 * (above.Cost - below.Cost) - (farAbove.Cost - farBelow.Cost)) / 12;
        double curvature = below.Cost - 2 * best.Cost + above.Cost;
        double move = -slope / curvature;
        bool isNear = Math.Abs(move) < LongestMove;
        if (!isNear)
        {
            return best;
        }

        Candidate polished = At(here + move * step);
        bool isNoWorse = polished.IsFeasible && polished.Cost <= best.Cost + CostNoise * Math.Abs(best.Cost);
        return isNoWorse ? polished : best;
    }
}
