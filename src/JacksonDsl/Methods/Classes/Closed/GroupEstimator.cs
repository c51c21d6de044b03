namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>
/// The last step of exact mean value analysis, on top of Linearizer: a job finds the group as it would be without it.
/// Linearizer is at its worst for a chain of few jobs, whose absence changes the most. So the group without a job is
/// estimated afresh for as many chains as is affordable, the smallest first.
/// </summary>
internal static class GroupEstimator
{
    private const double MostStepsAfresh = 1e9;
    private const int CurvesAQueue = 10;

    public static double Steps(ChainGroup group) =>
        (1 + CountAfresh(group)) * Linearizer.Steps(group) + CurvesAQueue * group.Queues.Sum(ArrivalCurve.Steps);

    public static GroupSolution Solve(GroupModel numbers, CancellationToken cancellation)
    {
        ChainGroup group = numbers.Group;
        var model = new MeanValueModel(numbers);
        var linearizer = new Linearizer(group, model, group.Populations, cancellation);
        Arrival[][] arrivals = Array.ConvertAll(group.Queues, queue => new Arrival[queue.Visitors.Length + 1]);
        int firstAfresh = group.Chains.Length - CountAfresh(group);
        for (int chain = 0; chain < group.Chains.Length; chain++)
        {
            int[] others = [.. group.Populations];
            others[chain]--;
            MeanValueEquations found =
                chain < firstAfresh
                    ? linearizer.Without(chain)
                    : new Linearizer(group, model, others, cancellation).Whole;
            for (int queue = 0; queue < arrivals.Length; queue++)
            {
                int visitor = Array.IndexOf(group.Queues[queue].Visitors, chain);
                if (visitor >= 0)
                {
                    arrivals[queue][visitor] = ArrivalAt(queue, numbers.Laws[queue], model, found);
                }
            }
        }

        for (int queue = 0; queue < arrivals.Length; queue++)
        {
            int outsider = group.Queues[queue].Visitors.Length;
            arrivals[queue][outsider] = ArrivalAt(queue, numbers.Laws[queue], model, linearizer.Whole);
        }

        return CapacityBound.Apply(numbers, arrivals);
    }

    private static int CountAfresh(ChainGroup group) =>
        (int)Math.Min(group.Chains.Length, MostStepsAfresh / Linearizer.Steps(group));

    private static Arrival ArrivalAt(int queue, QueueLaw law, MeanValueModel model, MeanValueEquations found)
    {
        (double mean, int most) = found.JobsAt(queue);
        Arrival With(int settled) => model.CurveOf(queue, Math.Min(settled, most), most).At(mean);

        if (law.HasOneServer)
        {
            // It is busy as often as its load says, whatever the distribution of its jobs.
            double busy = law.Finding(0).WaitProbability + found.LoadAt(queue);
            return With(0) with { WaitProbability = Math.Min(1, busy) };
        }

        double settled = found.SettledAt(queue);
        int fewer = (int)settled;
        double share = fewer + 1 <= mean ? settled - fewer : 0;
        return (1 - share) * With(fewer) + share * With(fewer + 1);
    }
}
