using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Model.Validation;

namespace JacksonDsl;

// Balancers and signals.
public sealed partial class NetworkBuilder
{
    private readonly List<Balancer?> _sourceBalancers = [];
    private readonly List<int> _signalSources = [];
    private readonly List<double> _signalRates = [];
    private int _balancerCount;

    private bool HasSpecialLinks =>
        _balancerCount > 0 || _signalSources.Count > 0 || _routes.Exists(route => route.IsSignal);

    /// <summary>Adds a route on which a balancer chooses the next node. Only a simulation answers for it.</summary>
    /// <param name="from">The node that jobs leave.</param>
    /// <param name="rule">How the balancer chooses.</param>
    /// <param name="to">The nodes that it chooses from.</param>
    /// <param name="probability">The share of jobs that take this route.</param>
    public NetworkBuilder AddBalancedRoute(string from, Balancing rule, string[] to, double probability = 1)
    {
        Pair start = FindPair(from, nameof(from));
        Pair[] targets = FindWays(to, nameof(to));
        Balancer balancer = NewBalancer(rule, targets.Length);
        foreach (Pair target in targets)
        {
            Add(new OutlinedRoute(start, target, IsRest: false) { Balancer = balancer }, probability / targets.Length);
        }

        return this;
    }

    /// <summary>Adds arrivals for which a balancer chooses the first node. Only a simulation answers for it.</summary>
    /// <param name="rule">How the balancer chooses.</param>
    /// <param name="nodes">The nodes that it chooses from.</param>
    /// <param name="rate">The arrival rate at the balancer.</param>
    /// <param name="scv">The squared coefficient of variation of the time between arrivals; 1 is Poisson.</param>
    public NetworkBuilder AddBalancedSource(Balancing rule, string[] nodes, double rate, double scv = 1)
    {
        Pair[] targets = FindWays(nodes, nameof(nodes));
        Balancer balancer = NewBalancer(rule, targets.Length);
        foreach (Pair target in targets)
        {
            AddStream(target, rate / targets.Length, scv, balancer);
        }

        return this;
    }

    /// <summary>Lets some jobs finish as a signal, which removes the job that came last to another node.</summary>
    /// <param name="from">The node that jobs leave.</param>
    /// <param name="to">The node that the signal goes to.</param>
    /// <param name="probability">The share of jobs that become this signal.</param>
    public NetworkBuilder AddSignal(string from, string to, double probability = 1)
    {
        var target = new Pair(Find(to, nameof(to)), Pair.NoClass);
        return Add(
            new OutlinedRoute(FindPair(from, nameof(from)), target, IsRest: false) { IsSignal = true },
            probability
        );
    }

    /// <summary>Adds a Poisson stream of signals, each of which removes the job that came last to a node.</summary>
    /// <param name="node">The node.</param>
    /// <param name="rate">The rate of signals.</param>
    public NetworkBuilder AddSignalSource(string node, double rate)
    {
        int index = Find(node, nameof(node));
        if (!_links.TryAddSignalSource(index))
        {
            throw Error(Rule.Duplicate, $"'{node}' has a source of signals already. Add the rates together.");
        }

        _signalSources.Add(index);
        _signalRates.Add(rate);
        return this;
    }

    private void AddStream(Pair target, double rate, double scv, Balancer? balancer)
    {
        _sources.Add(target);
        _sourceRates.Add(rate);
        _sourceScvs.Add(scv);
        _sourceBalancers.Add(balancer);
    }

    private Pair[] FindWays(string[] names, string parameter)
    {
        if (names is null)
        {
            throw new ArgumentNullException(parameter);
        }

        Pair[] targets = Array.ConvertAll(names, name => FindPair(name, parameter));
        if (targets.Length is 0 or > Limits.BalancerWays || targets.Distinct().Count() < targets.Length)
        {
            throw Error(Rule.ImpossibleValue, LinkRules.DescribeBadWays(), parameter);
        }

        return targets;
    }

    private Balancer NewBalancer(Balancing rule, int ways)
    {
        if (rule is not (Balancing.Shortest or Balancing.RoundRobin))
        {
            throw new ArgumentOutOfRangeException(nameof(rule));
        }

        _balancerCount++;
        return new Balancer(_balancerCount - 1, rule, ways);
    }
}
