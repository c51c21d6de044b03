namespace JacksonDsl.Numerics.Queues;

/// <summary>
/// The exact means of a node with Poisson arrivals and a queue limit, patience or both: Erlang B, M/M/c/K and Erlang A,
/// also with state-dependent rates. The times are those of the jobs that are served.
/// </summary>
internal sealed class LossQueue
{
    /// <summary>Below this load, the figures are those of an empty node to every digit that a double holds.</summary>
    private const double LeastLoad = 1e-305;

    private readonly LossJobs? _jobs;
    private double _waitTime = double.NaN;

    public LossQueue(QueueShape shape, double arrivalRate)
    {
        Shape = shape;
        ArrivalRate = arrivalRate;
        if (arrivalRate / shape.ServiceRate(1) < LeastLoad)
        {
            Throughput = arrivalRate;
            return;
        }

        _jobs = new LossJobs(shape, arrivalRate);
        double prompt = 0;
        foreach (WeightedState point in _jobs.Points(1, shape.Places))
        {
            prompt += point.Weight * shape.ServiceRate(point.State);
            MeanInService += point.Weight * point.State;
        }

        double delayed = 0;
        foreach (WeightedState point in WaitingStates)
        {
            delayed += point.Weight * shape.ServiceRate(point.State);
            MeanInService += point.Weight * shape.Places;
            MeanQueueLength += point.Weight * shape.Waiting(point.State);
        }

        PromptShare = prompt / (prompt + delayed);
        WaitProbability = delayed / (prompt + delayed);
        Throughput = Math.Min(prompt + delayed, arrivalRate);
        FullProbability = double.IsInfinity(shape.Limit) ? 0 : _jobs.Between(shape.MostJobs, shape.MostJobs);
        AbandonProbability = Math.Min(1, MeanQueueLength * shape.AbandonRate / arrivalRate);
    }

    public QueueShape Shape { get; }

    public double ArrivalRate { get; }

    public JobDistribution Jobs => (JobDistribution?)_jobs ?? new TabulatedJobs([1, 0], tailRatio: 0.5);

    public double Throughput { get; }

    public double Utilization => Math.Min(1, MeanInService / Shape.Places);

    public double MeanInService { get; }

    public double MeanQueueLength { get; }

    public double MeanJobs => MeanInService + MeanQueueLength;

    /// <summary>The share of arrivals that find no room.</summary>
    public double FullProbability { get; }

    public double AbandonProbability { get; }

    public double LossProbability => Math.Min(1, FullProbability + AbandonProbability);

    /// <summary>One less <see cref="LossProbability"/>, with its own digits.</summary>
    public double ServedShare => ArrivalRate > 0 ? Throughput / ArrivalRate : 1;

    /// <summary>The share of the served jobs that wait: each service that ends with a queue lets one in.</summary>
    public double WaitProbability { get; }

    /// <summary>One less <see cref="WaitProbability"/>, with its own digits.</summary>
    public double PromptShare { get; } = 1;

    /// <summary>Only for a pool at which some jobs wait.</summary>
    public ServedWait ServedWait => field ??= new ServedWait(this);

    /// <summary>Worked out when it is first read, since a search for the flows needs only the losses.</summary>
    public double WaitTime
    {
        get
        {
            if (double.IsNaN(_waitTime))
            {
                _waitTime = FindWaitTime();
            }

            return _waitTime;
        }
    }

    public double ServiceTime =>
        Shape.Rates is null || _jobs is null ? 1 / Shape.ServiceRate(1) : MeanInService / Throughput;

    public NodeMeans Means => new(Utilization, WaitProbability, WaitTime, WaitTime + ServiceTime);

    /// <summary>The counts at which some job waits, with their probabilities.</summary>
    private IEnumerable<WeightedState> WaitingStates => _jobs?.Points(Shape.Places + 1, Shape.MostJobs) ?? [];

    private double FindWaitTime()
    {
        if (MeanQueueLength == 0)
        {
            return 0;
        }

        if (Shape.AbandonRate == 0)
        {
            return MeanQueueLength / Throughput;
        }

        if (!Shape.HasSteadyQueue)
        {
            return WaitingAges.ServedWaitRate(Shape, ArrivalRate, _jobs!) / Throughput;
        }

        // Jobs that join in place j and are served come at the rate of the services that end with j waiting.
        double speed = Shape.ServiceRate(Shape.Places + 1);
        var queue = new Ladder(ArrivalRate, speed, Shape.AbandonRate);
        return speed
            / Throughput
            * WaitingStates.Sum(point => point.Weight * queue.DescentTime(point.State - Shape.Places));
    }
}
