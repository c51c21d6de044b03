namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>What a job meets at a queue. The unit of time is one over the queue's capacity.</summary>
internal readonly record struct Arrival(double WaitProbability, double Wait, double Service)
{
    public double Stay => Wait + Service;

    public static Arrival operator +(Arrival left, Arrival right) =>
        new(left.WaitProbability + right.WaitProbability, left.Wait + right.Wait, left.Service + right.Service);

    public static Arrival operator *(double share, Arrival arrival) =>
        new(share * arrival.WaitProbability, share * arrival.Wait, share * arrival.Service);
}
