using JacksonDsl.Methods.Classes;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Loss;

/// <summary>
/// Follows the jobs that enter as each class: how many are lost, and how long the others take. A job's fate at a node
/// is taken to be independent of its time so far.
/// </summary>
internal sealed class Survivors
{
    private readonly ClassFlows _flows;
    private readonly PairMetrics[] _pairs;
    private readonly double[] _finishing;
    private readonly TrafficSolver _solver;
    private readonly ClassTotal[] _totals;

    private Survivors(ClassFlows flows, NodeMetrics[] nodes, PairMetrics[] pairs)
    {
        double[] served = Array.ConvertAll(nodes, node => LossAssembly.ServedShare(node));
        _flows = flows;
        _pairs = pairs;
        _finishing = [.. flows.Network.Routing.Exits.Select((exit, pair) => exit * served[Classes.Pairs[pair].Node])];
        _solver = flows.NewSolver(LossFlows.Thin(flows, served));
        _totals = new ClassTotal[Classes.Names.Length];
    }

    private ClassTopology Classes => _flows.Classes;

    public static ClassTotal[] Sum(ClassFlows flows, NodeMetrics[] nodes, PairMetrics[] pairs)
    {
        var survivors = new Survivors(flows, nodes, pairs);
        survivors.FollowAll();
        for (int pair = 0; pair < pairs.Length; pair++)
        {
            ref ClassTotal total = ref survivors._totals[flows.Classes.Pairs[pair].Class];
            total = total with { MeanJobs = total.MeanJobs + pairs[pair].MeanJobs };
        }

        return survivors._totals;
    }

    /// <summary>Chains do not meet in the graph, so one solution follows one class of each.</summary>
    private void FollowAll()
    {
        double[] shares = _flows.SourceShares(_flows.ClassOfSource);
        List<int> left = [.. Enumerable.Range(0, _totals.Length).Where(Classes.StartsJobs)];
        while (left.Count > 0)
        {
            HashSet<int> followed = [.. left.GroupBy(index => Classes.ChainOfClass[index]).Select(Enumerable.First)];
            left.RemoveAll(followed.Contains);
            double[] sent =
            [
                .. shares.Select((share, source) => followed.Contains(_flows.ClassOfSource(source)) ? share : 0),
            ];
            double[] visits = _solver.Solve(_flows.Inflows(sent));

            // Time that has been spent travels with the jobs, and is lost with them.
            double[] spent = _solver.Solve([.. visits.Select((count, pair) => count * FiniteTime(pair))]);
            foreach (int jobClass in followed)
            {
                _totals[jobClass] = Total(jobClass, visits, spent);
            }
        }
    }

    private double FiniteTime(int pair) => double.IsInfinity(_pairs[pair].ResponseTime) ? 0 : _pairs[pair].ResponseTime;

    private ClassTotal Total(int jobClass, double[] visits, double[] spent)
    {
        double finished = 0;
        double lost = 0;
        double time = 0;
        double timeOfAll = 0;
        foreach (int pair in Classes.PairsOfChain[Classes.ChainOfClass[jobClass]])
        {
            if (visits[pair] > 0)
            {
                finished += visits[pair] * _finishing[pair];
                lost += visits[pair] * _pairs[pair].LossProbability;
                time += spent[pair] * _finishing[pair];
                timeOfAll += visits[pair] * _pairs[pair].ResponseTime;
            }
        }

        double rate = 0;
        foreach (int source in Classes.SourcesOfClass[jobClass])
        {
            rate += _flows.Network.Values.SourceRates[source];
        }

        double responseTime = finished > 0 && !double.IsInfinity(timeOfAll) ? time / finished : timeOfAll;
        return new ClassTotal(rate * Math.Min(1, finished), responseTime, MeanJobs: 0, Math.Min(1, lost));
    }
}
