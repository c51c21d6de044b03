using Microsoft.CodeAnalysis;

namespace JacksonDsl.Generator;

internal static class SemanticModelExtensions
{
    /// <summary>The model that can answer for a node, which may be in another part of a partial type.</summary>
    public static SemanticModel ForTreeOf(this SemanticModel model, SyntaxNode node) =>
        node.SyntaxTree == model.SyntaxTree ? model : model.Compilation.GetSemanticModel(node.SyntaxTree);
}
