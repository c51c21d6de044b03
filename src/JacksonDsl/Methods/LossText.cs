using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Methods;

/// <summary>How tables and diagrams show lost jobs, which they do only where there can be some.</summary>
internal sealed class LossText
{
    public const string Heading = "Lost";

    private readonly HashSet<int> _losing = [];

    public LossText(Network network)
    {
        if (!AppliesTo(network.Features))
        {
            return;
        }

        ClassTopology classes = network.Topology.Classes!;
        _losing.UnionWith(classes.Links.SignalledNodes);

        // A node that blocks loses only the jobs from a source.
        HashSet<int> entries = [.. classes.Graph.SourceNodes.Select(pair => classes.Pairs[pair].Node)];
        for (int node = 0; node < network.Stations.Length; node++)
        {
            WaitingRoom room = network.Stations[node].Room;
            if (room.Sheds || (room.Limit is not null && entries.Contains(node)))
            {
                _losing.Add(node);
            }
        }
    }

    public bool IsShown => _losing.Count > 0;

    /// <summary>The headings that a table gains.</summary>
    public string[] Headings => IsShown ? [Heading] : [];

    public static bool AppliesTo(Features features) => (features & FeatureSets.Losses) != 0;

    /// <summary>A small share must not read as none, nor a large one as all.</summary>
    public static string Format(double share) => Numbers.Short(100 * share, share > 0.999 ? 8 : 3) + "%";

    public bool CanLose(int node) => _losing.Contains(node);

    /// <summary>The cells that a row about a node gains.</summary>
    public string[] Cells(int node, double share) => Cells(CanLose(node) ? Format(share) : "-");

    public string[] Cells(string text) => IsShown ? [text] : [];
}
