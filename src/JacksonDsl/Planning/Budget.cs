namespace JacksonDsl.Planning;

/// <summary>
/// The work that a plan may take, counted in networks solved or bounded, so that the same call always gives the same
/// plan.
/// </summary>
internal sealed class Budget(int mostEvaluations, CancellationToken cancellation)
{
    public const int DefaultEvaluations = 250_000;

    public int Limit => mostEvaluations;

    public int Spent { get; private set; }

    /// <summary>Whether some search has been cut short.</summary>
    public bool HasRunOut { get; private set; }

    public CancellationToken Cancellation => cancellation;

    /// <summary>Asked only when there is more to do, so a no means that a search stops early.</summary>
    public bool AllowsMore()
    {
        if (Spent >= mostEvaluations || cancellation.IsCancellationRequested)
        {
            Stop();
        }

        return !HasRunOut;
    }

    public void Spend() => Spent++;

    public void Stop() => HasRunOut = true;
}
