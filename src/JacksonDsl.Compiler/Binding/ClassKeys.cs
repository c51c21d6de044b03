using JacksonDsl.Compiler.Syntax;

namespace JacksonDsl.Compiler.Binding;

/// <summary>Every key of a class. Each is also a statement, for a network without classes.</summary>
internal static class ClassKeys
{
    public static readonly NodeKey Population = new(
        Keywords.Population.Name,
        "The number of jobs of a closed class, with those that have changed to another class.",
        new Expectation(Dimension.Number, "The population")
    );

    public static readonly NodeKey Reference = new(
        Keywords.Reference.Name,
        "The node where a closed class's cycle starts. If it has infinite servers, its time is think time.",
        new Expectation(Dimension.Number, "'reference'")
    );

    public static readonly NodeKey Arrivals = new(
        Keywords.Arrivals.Name,
        "The arrival rate of a class that has visits in place of routes.",
        LinkBinder.ArrivalRate
    );

    public static readonly NodeKey[] All = [Population, Reference, Arrivals];

    public static NodeKey? Named(string name) => Array.Find(All, key => Name.Comparer.Equals(name, key.Name));
}
