using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>A node that a route or a source leads to, and the class that follows it.</summary>
internal readonly record struct Stop(Name Node, ClassMention? Class);

/// <summary>
/// A choice among nodes, such as <c>shortest(A, B)</c>. Each of its ways becomes a route or a source.
/// </summary>
internal sealed class BalancerSyntax(Balancing rule, IReadOnlyList<Stop> ways, SourceSpan span)
{
    public Balancing Rule => rule;

    public IReadOnlyList<Stop> Ways => ways;

    public SourceSpan Span => span;
}

internal static class BalancerParser
{
    public static BalancerSyntax Expect(TokenCursor cursor)
    {
        if (Accept(cursor) is not { } balancer)
        {
            throw cursor.Unexpected("a balancer, such as 'shortest(A, B)'");
        }

        return balancer;
    }

    /// <summary>Reads a balancer, if one follows. Only its bracket tells it from a node of the same name.</summary>
    public static BalancerSyntax? Accept(TokenCursor cursor)
    {
        if (cursor.Kind != TokenKind.Name || cursor.Peek(1).Kind != TokenKind.OpenParenthesis)
        {
            return null;
        }

        int start = cursor.Position;
        Name word = cursor.Next().ToName();
        if (!word.Is(Keywords.Shortest) && !word.Is(Keywords.RoundRobin))
        {
            throw SyntaxErrors.UnknownBalancer(word);
        }

        cursor.Next();
        List<Stop> ways = [];
        HashSet<string> seen = new(Name.Comparer);
        do
        {
            Name node = cursor.ExpectName("the name of a node");
            var way = new Stop(node, cursor.AcceptClass());
            if (!seen.Add(ClassMention.Title(node, way.Class)) || node.IsReserved || ways.Count == Limits.BalancerWays)
            {
                throw SyntaxErrors.BadWay(node.Span);
            }

            ways.Add(way);
        } while (cursor.Accept(TokenKind.Comma));

        cursor.Expect(TokenKind.CloseParenthesis, "',' or ')'");
        return new BalancerSyntax(
            word.Is(Keywords.Shortest) ? Balancing.Shortest : Balancing.RoundRobin,
            ways,
            cursor.SpanFrom(start)
        );
    }
}
