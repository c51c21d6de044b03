using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace JacksonDsl.Generator;

/// <summary>
/// All that decides which type a name means: a compilation's references, usings, namespaces and type headers.
/// Most edits leave it the same, and telling so takes no binding.
/// </summary>
internal sealed class Outline
{
    private static readonly ConditionalWeakTable<Compilation, Outline> OfCompilations = new();
    private static readonly ConditionalWeakTable<SyntaxTree, string> OfTrees = new();

    private readonly MetadataReference[] _references;
    private readonly string[] _trees;

    /// <summary>Every network asks about the same pair. A strong link would keep every earlier outline.</summary>
    private WeakReference? _lastMatch;

    private Outline(Compilation compilation)
    {
        _references = [.. compilation.References];
        _trees = [.. compilation.SyntaxTrees.Select(tree => OfTrees.GetValue(tree, Describe))];
    }

    public static Outline Of(Compilation compilation) => OfCompilations.GetValue(compilation, static key => new(key));

    public bool Matches(Outline earlier)
    {
        if (ReferenceEquals(_lastMatch?.Target, earlier))
        {
            return true;
        }

        bool matches = _references.SequenceEqual(earlier._references) && _trees.SequenceEqual(earlier._trees);
        if (matches)
        {
            _lastMatch = new WeakReference(earlier);
        }

        return matches;
    }

    private static string Describe(SyntaxTree tree) => Describe(tree.GetRoot());

    private static string Describe(SyntaxNode node) =>
        node switch
        {
            CompilationUnitSyntax => DescribeContents(node),
            UsingDirectiveSyntax or ExternAliasDirectiveSyntax or DelegateDeclarationSyntax => node.ToString(),
            BaseNamespaceDeclarationSyntax space => $"namespace {space.Name} {DescribeContents(node)}",
            EnumDeclarationSyntax type => $"{type.Modifiers} enum {type.Identifier};",
            TypeDeclarationSyntax type =>
                $"{type.Modifiers} {type.Keyword} {type.Identifier}{type.TypeParameterList}{type.BaseList} "
                    + DescribeContents(node),
            _ => "",
        };

    private static string DescribeContents(SyntaxNode node) =>
        "{" + string.Concat(node.ChildNodes().Select(Describe)) + "}";
}
