namespace JacksonDsl.Simulation;

/// <summary>
/// The steady state that the network would have with exponential times. Replications start from draws of it.
/// </summary>
internal abstract class ProductForm
{
    /// <summary>Each node's arrival rate or, with classes, each pair's.</summary>
    public abstract double[] Rates { get; }

    /// <summary>The distribution of the jobs at one node.</summary>
    public abstract JobLaw LawOf(int node);

    /// <summary>Whether the draws at a node follow the product form, and are not only near it.</summary>
    public abstract bool IsExactAt(int node);

    /// <summary>Whether a node starts without jobs, so that the nodes after it are short of work for a while.</summary>
    public virtual bool StartsEmpty(int node) => false;

    /// <summary>The jobs at each node or, with classes, at each pair.</summary>
    public abstract int[] Draw(ref Randomness random, CancellationToken cancellation);
}
