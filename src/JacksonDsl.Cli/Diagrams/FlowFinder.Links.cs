using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Cli.Diagrams;

// The flows of balancers and of signals.
internal sealed partial class FlowFinder
{
    /// <summary>What rounding may leave of an exit that consists of signals alone.</summary>
    private const double LeastExit = 1e-12;

    /// <summary>By the ids of their shapes, the balancers that touch a node which is shown.</summary>
    public SortedDictionary<string, Balancing> Balancers { get; }

    private static string? IdOf(Balancer? balancer, string kind) => balancer is null ? null : $"{kind}{balancer.Id}";

    private string? IdOfRoute(int route) => IdOf(_classes?.Links.OfRoutes[route], "via");

    private string? IdOfSource(int source) => IdOf(_classes?.Links.OfSources[source], "door");

    private string? BalancerOfRoute(int route) => IfShown(IdOfRoute(route));

    private string? BalancerOfSource(int source) => IfShown(IdOfSource(source));

    private string? IfShown(string? balancer) =>
        balancer is not null && Balancers.ContainsKey(balancer) ? balancer : null;

    private SortedDictionary<string, Balancing> FindBalancers()
    {
        var balancers = new SortedDictionary<string, Balancing>(StringComparer.Ordinal);
        for (int source = 0; source < _graph.SourceNodes.Length; source++)
        {
            if (IdOfSource(source) is { } id && IsShown(_graph.SourceNodes[source]))
            {
                balancers[id] = _classes!.Links.OfSources[source]!.Rule;
            }
        }

        for (int index = 0; index < _graph.Routes.Length; index++)
        {
            Route route = _graph.Routes[index];
            if (IdOfRoute(index) is { } id && (IsShown(route.From) || IsShown(route.To)))
            {
                balancers[id] = _classes!.Links.OfRoutes[index]!.Rule;
            }
        }

        return balancers;
    }

    private IEnumerable<Flow> FindWays()
    {
        for (int source = 0; source < _graph.SourceNodes.Length; source++)
        {
            if (BalancerOfSource(source) is { } balancer)
            {
                int vertex = _graph.SourceNodes[source];
                yield return Way(balancer, vertex, vertex, _network.Values.SourceRates[source]);
            }
        }

        for (int index = 0; index < _graph.Routes.Length; index++)
        {
            if (BalancerOfRoute(index) is { } balancer)
            {
                Route route = _graph.Routes[index];
                double rate = _network.Routing.Probabilities[index] * ThroughputOf(route.From);
                yield return Way(balancer, route.From, route.To, rate);
            }
        }
    }

    private Flow Way(string balancer, int from, int to, double rate) =>
        new(balancer, IdOf(NodeOf(to)), rate)
        {
            Class = ClassOf(from),
            NextClass = ClassOf(to) == ClassOf(from) ? Pair.NoClass : ClassOf(to),
            IsWay = true,
        };

    private List<Flow> FindSignalSources()
    {
        List<Flow> sources = [];
        int[] targets = _classes?.Links.SignalSources ?? [];
        for (int index = 0; index < targets.Length; index++)
        {
            string to = IdOf(targets[index]);
            sources.Add(new Flow($"signals{to}", to, _network.Values.Classes!.SignalRates[index]) { IsSignal = true });
        }

        return MergeParallel(sources);
    }

    private IEnumerable<Flow> FindSignals()
    {
        for (int index = 0; index < _graph.Routes.Length; index++)
        {
            int from = _graph.Routes[index].From;
            if (_classes?.Links.SignalTargets[index] is { } target && (IsShown(from) || _isShown.Contains(target)))
            {
                Flow flow = Leaving(from, IdOf(target), _network.Routing.Probabilities[index]);
                yield return flow with
                {
                    IsSignal = true,
                };
            }
        }
    }

    /// <summary>A signal is an exit with an arrow of its own.</summary>
    private double[] ExitsWithoutSignals()
    {
        double[] exits = [.. _network.Routing.Exits];
        for (int index = 0; index < _graph.Routes.Length; index++)
        {
            if (_classes?.Links.SignalTargets[index] is not null)
            {
                int from = _graph.Routes[index].From;
                double rest = exits[from] - _network.Routing.Probabilities[index];
                exits[from] = rest > LeastExit ? rest : 0;
            }
        }

        return exits;
    }
}
