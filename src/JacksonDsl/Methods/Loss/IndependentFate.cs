using JacksonDsl.Model;
using JacksonDsl.Numerics.Queues;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Loss;

/// <summary>
/// Whether a job's time before the node that may lose it is known to be independent of its fate there. That is so if
/// nothing that it has held up, or been held up with, can get there before it: from each first-come queue on the way,
/// one path leads to that node, through single first-come servers alone (Burke; Walrand and Varaiya).
/// </summary>
internal sealed class IndependentFate
{
    /// <summary>Past so many links, the independence is left unproved.</summary>
    private const int MostWork = 20_000_000;

    private readonly Station[] _stations;
    private readonly RouteGraph _feeds;
    private int _work;

    private IndependentFate(Network network)
    {
        _stations = network.Stations;
        Route[] links = NodeLinks.Of(network).Routes;
        _feeds = new RouteGraph(
            _stations.Length,
            Array.ConvertAll(links, link => new Route(link.To, link.From, IsRest: false))
        );
    }

    /// <param name="network">A network in which no node that sheds feeds another.</param>
    /// <param name="nodes">Its solved nodes.</param>
    public static bool Holds(Network network, SolvedNode[] nodes)
    {
        var fate = new IndependentFate(network);
        for (int node = 0; node < nodes.Length; node++)
        {
            if (nodes[node].Queue is { } queue && !fate.HoldsAt(node, queue))
            {
                return false;
            }
        }

        return true;
    }

    private bool HoldsAt(int last, LossQueue queue)
    {
        // So small a loss moves the mean by less than its last digits, however the two are related.
        if (queue.LossProbability < 1e-14)
        {
            return true;
        }

        // Where jobs that come later change the speed of the queue, they decide who gives up.
        bool dependsOnLaterJobs = queue.Shape.AbandonRate > 0 && !queue.Shape.HasSteadyQueue;

        // A node is looked at once on a path that keeps the order of jobs, and once more if it has any other.
        HashSet<int> inOrder = [];
        HashSet<int> outOfOrder = [];
        var pending = new Stack<(int Node, bool KeepsOrder)>();
        pending.Push((last, !dependsOnLaterJobs));
        while (pending.Count > 0)
        {
            (int node, bool keepsOrder) = pending.Pop();
            foreach (int link in _feeds.Rows[node])
            {
                int sender = _feeds.Routes[link].To;
                Station station = _stations[sender];
                bool isOnlyPath = keepsOrder && inOrder.Add(sender);
                bool isPlainPool = station is { Kind: StationKind.Pool, IsSharing: false };
                _work++;
                if (_work > MostWork || (station.Kind != StationKind.Delay && !(isPlainPool && isOnlyPath)))
                {
                    return false;
                }

                bool passesOrderOn = isPlainPool && station.Servers == 1;
                if (passesOrderOn || outOfOrder.Add(sender))
                {
                    pending.Push((sender, passesOrderOn));
                }
            }
        }

        return true;
    }
}
