namespace JacksonDsl.Queries;

/// <summary>Compiled programs hold the names in these two enums.</summary>
internal enum QueryKind
{
    Figure,
}

internal enum Comparison
{
    Equal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// <summary>What a query asks about: a figure of a node, or of the network.</summary>
internal readonly record struct Subject(int Node, string Name, Comparison Comparison = Comparison.Equal)
{
    public const int WholeNetwork = -1;
}

/// <summary>A question to a solved network. The numbers in it are the operands of the step that asks it.</summary>
internal sealed record Query(QueryKind Kind, Subject[] Subjects)
{
    public Subject Subject => Subjects[0];

    public bool IsFlag => Kind == QueryKind.Figure && Subject.Name.StartsWith("is", StringComparison.Ordinal);

    public bool Equals(Query? other) => Kind == other?.Kind && Subjects.SequenceEqual(other.Subjects);

    public override int GetHashCode() => Subject.GetHashCode();

    public double Answer(NetworkAnalysis analysis, double[] operands) => Subject.Node == Subject.WholeNetwork
        ? Figures.OfNetwork.Find(Subject.Name)!.Read(analysis)
        : Figures.OfNode.Find(Subject.Name)!.Read(analysis[Subject.Node]);
}
