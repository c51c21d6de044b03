using JacksonDsl.Methods.Classes;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Simulation.Classes;

/// <summary>
/// The start of a network with classes. It is the steady state only if the network is open and has the product form.
/// </summary>
internal sealed class ClassForm : ProductForm
{
    private const int Bisections = 40;

    /// <summary>The standard deviations on each side that a bell-shaped law is tabulated for.</summary>
    private const int BellWidth = 6;

    private readonly ClassSetup _classes;
    private readonly ClassTopology _topology;
    private readonly RoughSolution _rough;
    private readonly JobLaw[] _freeLaws;
    private readonly double[] _heldVariances;
    private readonly bool _isExact;

    public ClassForm(ClassSetup classes, CancellationToken cancellation)
    {
        Network network = classes.Flows.Network;
        int[] nodes = [.. Enumerable.Range(0, network.Stations.Length)];
        _classes = classes;
        _topology = classes.Topology;
        _rough = new RoughSolution(classes, cancellation);
        Stations = Array.ConvertAll(nodes, node => MergedClasses.StationOf(network, node, Rates));
        if (classes.Circulating.Sum() + nodes.Sum(OpenJobsInService) > Replication.MostJobs)
        {
            throw Replication.TooManyJobs();
        }

        _freeLaws = Array.ConvertAll(nodes, node => FindFreeLaw(node, cancellation));
        _heldVariances = FindHeldVariances();
        bool HasLongQueue(int node) => _freeLaws[node].MeanWaiting(Stations[node].Servers) > OpenForm.LongestQueue;
        bool hasProductForm = (network.Features & (Features.GeneralArrivals | Features.GeneralService)) == 0;
        _isExact = hasProductForm && !classes.HasCirculatingJobs && classes.Flows.Carried.IsStable;
        _isExact &= !nodes.Any(HasLongQueue);
    }

    public override double[] Rates => _rough.Rates;

    /// <summary>Each node with the times of its classes mixed, at about their rates.</summary>
    public Station[] Stations { get; }

    /// <summary>For each pair of a closed chain, about its mean jobs.</summary>
    public double[] ClosedJobs => _rough.Jobs;

    /// <summary>A node with most of its chains' jobs can vary no more than the others that they visit.</summary>
    public override JobLaw LawOf(int node)
    {
        JobLaw free = _freeLaws[node];
        double closed = _rough.ClosedJobs[node];
        if (closed <= 0)
        {
            return free;
        }

        double open = _rough.OpenJobsBeside(node, closed);
        double follows = 1 + open / (1 + closed);
        double variance = Math.Max(0.25, _heldVariances[node] * follows * follows + open * follows);
        return variance < free.Variance / 2 ? Bell(free.Mean, variance) : free;
    }

    public override bool IsExactAt(int node) => _isExact;

    /// <summary>A node at full load would never work off the jobs that it started with, or that were ahead of it.</summary>
    public override bool StartsEmpty(int node) => _classes.Flows.Carried.KeepsUp is not null;

    public override int[] Draw(ref Randomness random, CancellationToken cancellation)
    {
        int[] jobs = new int[_topology.Pairs.Length];
        double[] openWork = [.. _classes.Flows.Carried.Arrivals.Select(WorkAt)];
        for (int node = 0; node < Stations.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            Scatter(DrawOpenJobs(node, ref random), _topology.PairsOfNode[node], openWork, jobs, ref random);
        }

        for (int chain = 0; chain < _topology.Chains.Length; chain++)
        {
            cancellation.ThrowIfCancellationRequested();
            Scatter((int)_classes.Circulating[chain], _topology.PairsOfChain[chain], ClosedJobs, jobs, ref random);
        }

        return jobs;
    }

    /// <summary>Puts each of some jobs at one of the pairs, with chances in proportion to their weights.</summary>
    private static void Scatter(int count, ReadOnlySpan<int> pairs, double[] weights, int[] jobs, ref Randomness random)
    {
        if (count == 0)
        {
            return;
        }

        int[] chosen = Array.FindAll(pairs.ToArray(), pair => weights[pair] > 0);
        double total = 0;
        double[] upTo = Array.ConvertAll(chosen, pair => total += weights[pair]);
        for (int job = 0; job < count; job++)
        {
            int found = Array.BinarySearch(upTo, random.Uniform() * total);
            int position = found < 0 ? ~found : found;
            jobs[chosen[position]]++;
        }
    }

    private static JobLaw Bell(double mean, double variance)
    {
        double reach = BellWidth * Math.Sqrt(variance);
        int first = (int)Math.Max(0, mean - reach);
        double[] weights = new double[(int)(mean + reach) - first + 1];
        for (int index = 0; index < weights.Length; index++)
        {
            double distance = first + index - mean;
            weights[index] = Math.Exp(-distance * distance / (2 * variance));
        }

        return new JobLaw(first, weights, tailRatio: 0);
    }

    private double WorkAt(double rate, int pair) => rate * _classes.Flows.Network.Values.Stations[pair].Time;

    private double OpenJobsInService(int node) => Math.Min(Stations[node].Servers, _rough.OpenLaws[node].Mean);

    private int DrawOpenJobs(int node, ref Randomness random)
    {
        if (StartsEmpty(node))
        {
            return 0;
        }

        JobLaw alone = _rough.OpenLaws[node];
        double heldUp = _rough.OpenJobsBeside(node, _rough.ClosedJobs[node]) - alone.Mean;
        double jobs = alone.Draw(ref random) + Math.Round(heldUp);
        double most = _isExact ? Replication.MostJobs : Stations[node].Servers + OpenForm.LongestQueue;
        return (int)Math.Min(jobs, Math.Min(most, Replication.MostJobs));
    }

    /// <summary>The law under the Poisson arrivals that would give the node its mean jobs.</summary>
    private JobLaw FindFreeLaw(int node, CancellationToken cancellation)
    {
        double closed = _rough.ClosedJobs[node];
        if (closed <= 0)
        {
            return _rough.OpenLaws[node];
        }

        Station station = Stations[node];
        double mean = Math.Min(Replication.MostJobs, closed + _rough.OpenJobsBeside(node, closed));
        double low = 0;
        double high = station.Rates is null ? Math.Min(station.Capacity, mean * station.Rate) : station.Capacity;
        for (int step = 0; step < Bisections; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            double middle = (low + high) / 2;
            JobLaw law = JobLaw.Of(station, middle);
            if (Math.Abs(law.Mean - mean) <= 1e-3 * mean)
            {
                return law;
            }

            if (law.Mean < mean)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return JobLaw.Of(station, (low + high) / 2);
    }

    /// <summary>For each node, the variance of its closed jobs, of which each chain has a fixed number.</summary>
    private double[] FindHeldVariances()
    {
        double[] held = new double[Stations.Length];
        for (int chain = 0; chain < _topology.Chains.Length; chain++)
        {
            int[] pairs = Array.FindAll(_topology.PairsOfChain[chain].ToArray(), pair => ClosedJobs[pair] > 0);
            Dictionary<int, double> variances = pairs
                .GroupBy(pair => _topology.Pairs[pair].Node, pair => ClosedJobs[pair])
                .ToDictionary(jobs => jobs.Key, jobs => VarianceOfPart(jobs.Key, jobs.Sum()));
            double all = variances.Values.Sum();
            foreach (KeyValuePair<int, double> node in variances)
            {
                held[node.Key] += Math.Min(node.Value, all - node.Value);
            }
        }

        return held;
    }

    private double VarianceOfPart(int node, double jobs)
    {
        JobLaw law = _freeLaws[node];
        double share = Math.Min(1, jobs / law.Mean);
        return share * share * law.Variance + (1 - share) * jobs;
    }
}
