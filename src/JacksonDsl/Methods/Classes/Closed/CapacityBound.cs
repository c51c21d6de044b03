using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>Turns estimated waits into throughputs that keep Little's law and overload no queue.</summary>
internal static class CapacityBound
{
    /// <summary>A chain that would overload a queue waits so much longer at the fullest one that it does not.</summary>
    public static GroupSolution Apply(GroupModel model, Arrival[][] arrivals)
    {
        ChainGroup group = model.Group;
        Wide[] cycles = [.. model.Delays];
        for (int queue = 0; queue < arrivals.Length; queue++)
        {
            int[] visitors = group.Queues[queue].Visitors;
            for (int visitor = 0; visitor < visitors.Length; visitor++)
            {
                cycles[visitors[visitor]] += model.Demands[queue][visitor] * arrivals[queue][visitor].Stay;
            }
        }

        Wide[] throughputs = [.. cycles.Select((cycle, chain) => group.Populations[chain] / cycle)];
        double[] loads = [.. arrivals.Select((_, queue) => LoadAt(model, queue, throughputs))];
        bool[] isSlowed = new bool[cycles.Length];
        IEnumerable<int> overloaded = Enumerable.Range(0, loads.Length).Where(queue => loads[queue] > 1);
        foreach (int queue in overloaded.OrderByDescending(queue => loads[queue]))
        {
            int[] visitors = group.Queues[queue].Visitors;
            for (int visitor = 0; visitor < visitors.Length; visitor++)
            {
                int chain = visitors[visitor];
                if (!isSlowed[chain])
                {
                    Wide longer = cycles[chain] * (loads[queue] - 1) / model.Demands[queue][visitor];
                    arrivals[queue][visitor] += new Arrival(0, longer.ToDouble(), 0);
                    throughputs[chain] /= loads[queue];
                    isSlowed[chain] = true;
                }
            }
        }

        return new GroupSolution(throughputs, arrivals);
    }

    /// <summary>The closed jobs' work over the most that the queue can do for them.</summary>
    private static double LoadAt(GroupModel model, int queue, Wide[] throughputs)
    {
        int[] visitors = model.Group.Queues[queue].Visitors;
        Wide[] loads = [.. visitors.Select((chain, visitor) => throughputs[chain] * model.Demands[queue][visitor])];
        QueueLaw law = model.Laws[queue];
        return (ScaledQueue.Total(loads) * law.RatioAt(law.Levels)).ToDouble();
    }
}
