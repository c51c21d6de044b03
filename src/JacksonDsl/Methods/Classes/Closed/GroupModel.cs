using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>The numbers of a group, which are all that its solution depends on.</summary>
/// <param name="Group">The chains and their queues.</param>
/// <param name="Delays">For each chain, the time in one cycle at nodes where nobody waits.</param>
/// <param name="Demands">For each queue and each of its visitors, the visits in one cycle over the capacity.</param>
/// <param name="Laws">One for each queue.</param>
internal sealed record GroupModel(ChainGroup Group, Wide[] Delays, Wide[][] Demands, QueueLaw[] Laws)
{
    public static GroupModel Of(ChainGroup group, ClassFlows flows, CancellationToken cancellation)
    {
        ClassTopology classes = flows.Classes;
        Dictionary<int, int> queueOfNode = [];
        foreach (SharedQueue queue in group.Queues)
        {
            queueOfNode.Add(queue.Node, queueOfNode.Count);
        }

        var delays = new Wide[group.Chains.Length];
        Wide[][] demands = Array.ConvertAll(group.Queues, queue => new Wide[queue.Visitors.Length]);
        for (int chain = 0; chain < delays.Length; chain++)
        {
            foreach (int pair in classes.PairsOfChain[group.Chains[chain]])
            {
                Station own = flows.Network.Values.Stations[pair];
                Wide visits = flows.Visits[pair];
                if (!queueOfNode.TryGetValue(classes.Pairs[pair].Node, out int queue))
                {
                    delays[chain] += visits * own.Time;
                }
                else if (!visits.IsZero)
                {
                    demands[queue][Array.IndexOf(group.Queues[queue].Visitors, chain)] += visits / own.Capacity;
                }
            }
        }

        QueueLaw[] laws = Array.ConvertAll(group.Queues, queue => new QueueLaw(
            queue.Station,
            flows.Carried.Loads[queue.Node],
            queue.Population,
            cancellation
        ));
        return new GroupModel(group, delays, demands, laws);
    }
}

/// <param name="Throughputs">For each chain of a group, the rate of its cycles.</param>
/// <param name="Arrivals">
/// For each queue, what a job of each of its visitors meets. The last is for a job that is none of the group's.
/// </param>
internal sealed record GroupSolution(Wide[] Throughputs, Arrival[][] Arrivals);
