using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Queries;

// The nodes that matter to one class.
internal sealed partial class Blame
{
    private ClassTopology Classes => _analysis.Network.Topology.Classes!;

    private static bool IsOfWholeClass(Query query) => query.Subject is { HasClass: true, HasNode: false };

    private IEnumerable<string> FindCulpritsOfClass(Query query)
    {
        int jobClass = query.Subject.Class;
        if (query.Figure == ClassFigures.MeanJobs)
        {
            return FindFullest(jobClass);
        }

        List<Stay> stays = Stays.OfClass(_analysis, jobClass);
        int[] visited = [.. stays.Select(stay => stay.Node)];
        if (Array.Exists(visited, IsUnstable))
        {
            return visited.Where(IsUnstable).Select(WithLoad);
        }

        // The throughput of a closed class follows from its time. That of an open one is what arrives.
        if (query.DependsOnWaits || Classes.Chains[Classes.ChainOfClass[jobClass]].IsClosed)
        {
            double time = _analysis.OfClass(jobClass).ResponseTime;
            return FindLargest(stays, time, $"of the time of {Classes.Quote(jobClass)}");
        }

        return Busiest(visited).Take(1).Select(WithLoad);
    }

    private IEnumerable<string> FindFullest(int jobClass)
    {
        List<(int Node, double Amount)> jobs = [];
        foreach (int pair in Classes.PairsOfClass[jobClass])
        {
            jobs.Add((Classes.Pairs[pair].Node, _analysis.Classes!.Pairs[pair].MeanJobs));
        }

        double total = _analysis.OfClass(jobClass).MeanJobs;
        if (double.IsInfinity(total))
        {
            return jobs.Where(part => double.IsInfinity(part.Amount)).Select(part => WithLoad(part.Node));
        }

        return FindLargest(jobs, total, $"of the jobs of {Classes.Quote(jobClass)}");
    }

    /// <summary>A node's load, with the part of it that comes from the class that is asked about there.</summary>
    private string WithLoadOfClass(int node, Query[] queries)
    {
        Query? ofPair = Array.Find(queries, query => query.Subject.HasClass && query.Subject.Node == node);
        if (ofPair is null || IsUnstable(node) || _analysis[node].Utilization == 0)
        {
            return WithLoad(node);
        }

        int jobClass = ofPair.Subject.Class;
        string own = Numbers.Short(100 * _analysis.OfClass(jobClass)[node].Utilization, 3);
        return $"{Quote(node)} ({DescribeLoad(node)}, {own}% with {Classes.Quote(jobClass)})";
    }
}
