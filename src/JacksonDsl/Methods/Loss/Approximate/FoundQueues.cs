using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Loss.Approximate;

/// <summary>How many steps of queue the served jobs of a node find ahead of them, if they must wait.</summary>
internal sealed class FoundQueues
{
    /// <summary>Past so many stages, their times are summed as an integral.</summary>
    private const int MostSummed = 10_000;

    public FoundQueues(EstimatedNode node, Occupancy occupancy)
    {
        NodeSteps steps = node.Steps;
        Capacity = steps.Station.Capacity;
        Impatience = steps.Impatience;
        TailRatio = occupancy.TailRatio;
        double[] joining = Joining(node, occupancy);
        int free = (int)Math.Max(0, Math.Min(joining.Length, steps.Places - occupancy.First));
        First = Math.Max(0, occupancy.First - steps.Places);
        Shares = new double[joining.Length - free];
        for (int index = 0; index < Shares.Length; index++)
        {
            Shares[index] = joining[free + index] / (1 + (First + index + 1) * Impatience / Capacity);
        }

        double served = joining.Take(free).Sum() + Shares.Sum();
        Shares = Array.ConvertAll(Shares, rate => served > 0 ? rate / served : 0);
        Waiting = Math.Min(1, Shares.Sum());
    }

    public double Capacity { get; }

    public double Impatience { get; }

    /// <summary>The shortest queue that has a share.</summary>
    public double First { get; }

    /// <summary>Of all served jobs, for each length from the first on. The last includes all of the tail.</summary>
    public double[] Shares { get; }

    public double TailRatio { get; }

    /// <summary>The share that must wait.</summary>
    public double Waiting { get; }

    /// <summary>If each step were one job.</summary>
    public double MeanWait()
    {
        double time = TimeOfStages(First);
        double mean = 0;
        for (int index = 0; index < Shares.Length; index++)
        {
            time += 1 / (Capacity + (First + index + 1) * Impatience);
            mean += Shares[index] * time;
        }

        return mean + Shares.LastOrDefault() * TailRatio / (1 - TailRatio) / Capacity;
    }

    /// <summary>The rate of joining in each state. A job that comes straight back does not find itself.</summary>
    private static double[] Joining(EstimatedNode node, Occupancy occupancy)
    {
        NodeSteps steps = node.Steps;
        double[] joining = new double[occupancy.Chances.Length];
        for (int index = 0; index < joining.Length; index++)
        {
            double state = occupancy.First + index;
            double offered = node.OfferedIn(state);
            double admitted = occupancy.Chances[index] * offered * steps.Admitted(state, offered);
            joining[index] = admitted * (1 + steps.Returning * steps.Service(state + 1) / steps.Fall(state + 1));
        }

        return joining;
    }

    private double TimeOfStages(double count)
    {
        double summed = Math.Min(count, MostSummed);
        double time = 0;
        for (int stage = 1; stage <= summed; stage++)
        {
            time += 1 / (Capacity + stage * Impatience);
        }

        double even = (count - summed) / (Capacity + (summed + 0.5) * Impatience);
        return time + (Impatience > 0 ? Elementary.Log1P(even * Impatience) / Impatience : even);
    }
}
