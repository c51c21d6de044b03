namespace JacksonDsl.Methods.Loss.Approximate;

/// <summary>One node of a <see cref="Link"/>, and what it gets from the other.</summary>
internal sealed class LinkEnd(EstimatedNode node, EstimatedNode sender)
{
    public EstimatedNode Node { get; } = node;

    public EstimatedNode Sender { get; } = sender;

    /// <summary>For each state in the node's window, the rate from the other node as a multiple of its mean.</summary>
    public double[] Shape { get; } = [.. Enumerable.Repeat(1.0, node.Window.Count)];

    /// <summary>The share of the other node's served jobs that come here.</summary>
    public double Share => Sender.ShareTo(Node.Index);

    public double Flow => Node.Inflows.TryGetValue(Sender.Index, out double flow) ? flow : 0;
}
