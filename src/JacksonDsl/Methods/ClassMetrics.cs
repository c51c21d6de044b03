using JacksonDsl.Formatting;
using JacksonDsl.Methods.Classes;
using JacksonDsl.Model.Classes;

namespace JacksonDsl;

/// <summary>The long-run figures of one class of job. Rates and times are in the network's unit.</summary>
public sealed partial class ClassMetrics
{
    private readonly NetworkAnalysis _analysis;
    private readonly int _index;

    internal ClassMetrics(NetworkAnalysis analysis, int index)
    {
        _analysis = analysis;
        _index = index;
    }

    /// <summary>The class's name.</summary>
    public string Name => Classes.Names[_index];

    /// <summary>
    /// Whether jobs enter as this class, or it has the population. Only then has it a throughput and a response time.
    /// </summary>
    public bool StartsJobs => Classes.StartsJobs(_index);

    /// <summary>
    /// The rate at which the jobs that enter as this class leave; for a closed class, that of its cycles.
    /// </summary>
    /// <exception cref="NotSupportedException"><see cref="StartsJobs"/> is false.</exception>
    public double Throughput => OfItsJobs().Throughput;

    /// <summary>
    /// The mean time from entry to exit of the jobs that enter as this class, whatever they become. For a closed class,
    /// it is that of a cycle without think time.
    /// </summary>
    /// <exception cref="NotSupportedException"><see cref="StartsJobs"/> is false.</exception>
    public double ResponseTime => OfItsJobs().ResponseTime;

    /// <summary>The share of the jobs that enter as this class which are lost anywhere.</summary>
    /// <exception cref="NotSupportedException"><see cref="StartsJobs"/> is false.</exception>
    public double LossProbability => OfItsJobs().LossProbability;

    /// <summary>The mean number of jobs that have this class.</summary>
    public double MeanJobs => _analysis.Classes!.Totals[_index].MeanJobs;

    private ClassTopology Classes => _analysis.Network.Topology.Classes!;

    /// <summary>The figures of this class at a node.</summary>
    /// <param name="node">The node's index in <see cref="Network.NodeNames"/>.</param>
    public PairMetrics this[int node]
    {
        get
        {
            int pair = Classes.FindPair(_analysis.CheckNode(node), _index);
            return pair == ClassTopology.NoPair ? default : _analysis.Classes!.Pairs[pair];
        }
    }

    /// <summary>The figures of this class at a node.</summary>
    /// <param name="node">The node's name, in any letter case.</param>
    public PairMetrics this[string node] => this[_analysis.Network.IndexOf(node)];

    /// <summary>The main figures on one line.</summary>
    public override string ToString()
    {
        string jobs = $"mean jobs {Numbers.Short(MeanJobs)}";
        if (!StartsJobs)
        {
            return jobs;
        }

        return $"throughput {Numbers.Short(Throughput)}, {jobs}, response time {Numbers.Short(ResponseTime)}";
    }

    internal static string DescribeNoStart(string name) =>
        $"'{name}' has neither a source nor a population, so it has no throughput or response time of its own. "
        + "Ask the class that its jobs start as, or a node.";

    private ClassTotal OfItsJobs()
    {
        if (!StartsJobs)
        {
            throw new NotSupportedException(DescribeNoStart(Name));
        }

        return _analysis.Classes!.Totals[_index];
    }
}
