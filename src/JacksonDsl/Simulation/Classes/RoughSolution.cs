using JacksonDsl.Methods.Classes;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Simulation.Classes;

/// <summary>
/// About where the closed chains' jobs are, by Schweitzer's iteration. It is quick at any size and needs no product
/// form, and it is used only to start a run and to tell how long one must be.
/// </summary>
internal sealed class RoughSolution
{
    private const int MostRounds = 2_000;
    private const int LeastRounds = 30;
    private const double MostWork = 1e7;
    private const double SettledJobs = 1e-4;

    private readonly ClassSetup _classes;
    private readonly ClassTopology _topology;
    private readonly Station[] _services;
    private readonly Station[] _openStations;

    /// <summary>For each node, the service times of its closed jobs, added up.</summary>
    private readonly double[] _closedWork;

    /// <summary>For each node, the jobs of the chain in hand.</summary>
    private readonly double[] _own;
    private readonly double[] _stays;

    public RoughSolution(ClassSetup classes, CancellationToken cancellation)
    {
        Network network = classes.Flows.Network;
        int nodes = network.Stations.Length;
        _classes = classes;
        _topology = classes.Topology;
        _services = network.Values.Stations;
        _closedWork = new double[nodes];
        _own = new double[nodes];
        _stays = new double[_services.Length];
        Rates = [.. classes.Flows.Carried.Arrivals];
        Jobs = new double[_services.Length];
        ClosedJobs = new double[nodes];
        _openStations = [.. Enumerable.Range(0, nodes).Select(node => MergedClasses.StationOf(network, node, Rates))];
        OpenLaws = [.. Enumerable.Range(0, nodes).Select(FindOpenLaw)];

        int[] chains = [.. Enumerable.Range(0, _topology.Chains.Length).Where(chain => classes.Circulating[chain] > 0)];
        double rounds = Math.Min(MostRounds, Math.Max(LeastRounds, MostWork / _services.Length));
        double change = double.PositiveInfinity;
        for (int round = 0; round < rounds && change > SettledJobs; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            double step = round == 0 ? 1 : 0.5;
            change = chains.Sum(chain => Improve(chain, step));
        }
    }

    /// <summary>For each pair, its arrival rate, which is exact in an open chain.</summary>
    public double[] Rates { get; }

    /// <summary>For each pair of a closed chain, its mean jobs.</summary>
    public double[] Jobs { get; }

    /// <summary>For each node, the mean jobs of the closed chains.</summary>
    public double[] ClosedJobs { get; }

    /// <summary>For each node, the law of its open jobs if they were alone and their times exponential.</summary>
    public JobLaw[] OpenLaws { get; }

    /// <summary>Where they fill the servers, closed jobs hold the open ones up in proportion.</summary>
    public double OpenJobsBeside(int node, double closedJobs)
    {
        double alone = OpenLaws[node].Mean;
        if (closedJobs <= 0)
        {
            return alone;
        }

        double load = _classes.Flows.Carried.Loads[node];
        return Math.Max(alone, load / (1 - load) * (1 + closedJobs));
    }

    private JobLaw FindOpenLaw(int node)
    {
        double rate = _classes.IsOverloaded[node] ? 0 : MergedClasses.SumAt(_topology, node, Rates);
        if (rate * _openStations[node].Time > Replication.MostJobs)
        {
            throw Replication.TooManyJobs();
        }

        // Evenly spaced jobs do not queue up as random ones would, which at full load is without end.
        if (_classes.Flows.Carried.KeepsUp?[node] == true)
        {
            return JobLaw.OfPool(double.PositiveInfinity, rate * _openStations[node].Time);
        }

        return rate > 0 ? JobLaw.Of(_openStations[node], rate) : JobLaw.OfPool(double.PositiveInfinity, 0);
    }

    /// <summary>Moves a chain's jobs some of the way to where they belong, and returns how many moved.</summary>
    private double Improve(int chain, double step)
    {
        ReadOnlySpan<int> pairs = _topology.PairsOfChain[chain];
        double population = _classes.Circulating[chain];
        double[] visits = _classes.Flows.Visits;
        foreach (int pair in pairs)
        {
            _own[_topology.Pairs[pair].Node] += Jobs[pair];
        }

        double cycle = 0;
        foreach (int pair in pairs)
        {
            int node = _topology.Pairs[pair].Node;
            double found = Math.Max(0, ClosedJobs[node] - _own[node] / population);
            _stays[pair] = visits[pair] > 0 ? StayAmong(pair, found) : 0;
            cycle += visits[pair] * _stays[pair];
        }

        double moved = 0;
        foreach (int pair in pairs)
        {
            int node = _topology.Pairs[pair].Node;
            Rates[pair] = population * visits[pair] / cycle;
            double change = step * (Rates[pair] * _stays[pair] - Jobs[pair]);
            Jobs[pair] += change;
            ClosedJobs[node] += change;
            _closedWork[node] += change * _services[pair].Time;
            _own[node] = 0;
            moved += Math.Abs(change);
        }

        return moved;
    }

    private double StayAmong(int pair, double closedJobs)
    {
        Station own = _services[pair];
        int node = _topology.Pairs[pair].Node;
        double openJobs = OpenJobsBeside(node, closedJobs);
        double jobs = 1 + closedJobs + openJobs;
        if (own.Kind == StationKind.StateDependent)
        {
            return jobs / own.RateWith((int)Math.Min(Math.Round(jobs), int.MaxValue));
        }

        double turns = Math.Max(0, jobs / own.Servers - 1);
        if (own.IsSharing || turns == 0)
        {
            return own.Time * (1 + turns);
        }

        double work = Math.Max(0, _closedWork[node]) + openJobs * _openStations[node].Time;
        return own.Time + turns * work / (ClosedJobs[node] + openJobs);
    }
}
