namespace JacksonDsl.Model.Classes;

/// <summary>Classes that turn into each other. They are open or closed together.</summary>
/// <param name="Owner">The class that has the population; <see cref="Pair.NoClass"/> in an open chain.</param>
/// <param name="Reference">A closed chain's reference node; else <see cref="Topology.NoReference"/>.</param>
/// <param name="IsByVisits">Whether it is one class with visit counts in place of routes.</param>
internal readonly record struct Chain(int Owner, int Reference, bool IsByVisits)
{
    public bool IsClosed => Owner != Pair.NoClass;
}
