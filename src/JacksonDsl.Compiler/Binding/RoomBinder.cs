using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Definitions;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Binding;

/// <summary>Binds the keys that change a node's queue.</summary>
internal static class RoomBinder
{
    /// <summary>Null if the node has a plain queue.</summary>
    public static RoomDefinition? Bind(NodeDeclaration node, BindingContext context)
    {
        Term? limit = BindValue(node, RoomKeys.QueueLimit, context);
        Term? patience = BindValue(node, RoomKeys.Patience, context);
        Term? concurrency = BindValue(node, RoomKeys.Concurrency, context);
        bool blocks = context.BindWord(node, RoomKeys.WhenFull) == RoomKeys.Block;
        if (node.Find(RoomKeys.WhenFull) is { } whenFull && node.Find(RoomKeys.QueueLimit) is null && node.IsComplete)
        {
            context.Diagnostics.ReportNeverFull(node.Name, whenFull.Name);
        }

        bool isPlain = limit is null && patience is null && concurrency is null;
        return isPlain ? null : new RoomDefinition(limit, blocks && limit is not null, patience, concurrency);
    }

    /// <summary>An infinite limit or patience is the same as none.</summary>
    private static Term? BindValue(NodeDeclaration node, NodeKey key, BindingContext context)
    {
        if (node.ValueOf(key) is not { } value || (key != RoomKeys.Concurrency && value.IsWord(Keywords.Infinite)))
        {
            return null;
        }

        return context.For(ExpressionRole.Fixed).Bind(value, key.Value) ?? context.Terms.One;
    }
}
