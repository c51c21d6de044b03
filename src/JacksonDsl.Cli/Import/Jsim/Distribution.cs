namespace JacksonDsl.Cli.Import.Jsim;

/// <summary>What the language keeps of a distribution.</summary>
/// <param name="Mean">The mean time.</param>
/// <param name="Scv">Its variance over its square.</param>
internal sealed record Distribution(double Mean, double Scv)
{
    public static readonly Distribution Zero = new(0, 1);

    /// <summary>Its name and parameters, unless it is exponential and so loses nothing.</summary>
    public string? Shape { get; init; }

    public static Distribution FromMoments(double mean, double meanSquare) => new(mean, meanSquare / mean / mean - 1);
}
