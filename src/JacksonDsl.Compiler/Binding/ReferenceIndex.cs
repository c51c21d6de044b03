using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;

namespace JacksonDsl.Compiler.Binding;

/// <summary>
/// Finds the uses of each symbol. It reads the syntax itself, since the binder skips what follows from an error, and it
/// does so on first use, since a build has no need of them.
/// </summary>
internal sealed class ReferenceIndex(NetworkSyntax syntax, Symbols symbols)
{
    private Dictionary<Symbol, Name[]>? _references;

    public IReadOnlyList<Name> To(Symbol symbol)
    {
        _references ??= Build();
        return _references.TryGetValue(symbol, out Name[]? references) ? references : [];
    }

    private Dictionary<Symbol, Name[]> Build()
    {
        List<Use> uses = [];
        foreach (Declaration declaration in syntax.Declarations)
        {
            AddUses(declaration, uses);
        }

        foreach (BrokenText broken in syntax.Damage.Broken)
        {
            AddLikelyUses(broken, uses);
        }

        // The understood part of a broken statement has been seen twice.
        HashSet<SourceSpan> seen = [];
        uses.RemoveAll(use => use.Symbol is null || !seen.Add(use.Name.Span));
        return uses.GroupBy(use => use.Symbol!, use => use.Name).ToDictionary(group => group.Key, InSourceOrder);
    }

    private static Name[] InSourceOrder(IEnumerable<Name> names) =>
        [.. names.OrderBy(name => name.Span.Source.Anchor).ThenBy(name => name.Span.Start)];

    private void AddUses(Declaration declaration, List<Use> uses)
    {
        if (declaration is RequirementDeclaration { IsStability: true })
        {
            return;
        }

        uses.AddRange(declaration.NodeNames.Select(OfNode));
        uses.AddRange(declaration.ClassNames.OfType<Name>().Select(OfClass));
        if (declaration is ClassDeclaration jobClass && jobClass.ValueOf(ClassKeys.Reference) is NameExpression node)
        {
            uses.Add(OfNode(node.Name));
        }

        foreach (Expression part in ValuesOf(declaration).SelectMany(expression => expression.Parts()))
        {
            if (part is NameExpression name)
            {
                uses.Add(OfValue(name.Name));
            }
            else if (part is MemberExpression member)
            {
                uses.Add(OfOwner(member.Owner));
                uses.AddRange(member.Class is null ? [] : [OfClass(member.Class.Name)]);
            }
        }
    }

    /// <summary>
    /// The expressions in which a name is a parameter or a <c>let</c>, and not a node or a key's word.
    /// </summary>
    private static IEnumerable<Expression> ValuesOf(Declaration declaration)
    {
        if (declaration is not KeyedDeclaration keyed)
        {
            return declaration.Expressions;
        }

        return keyed.Keys.Where(key => !TakesWord(key.Name.Text)).Select(key => key.Written);
    }

    private static bool TakesWord(string key) =>
        Keywords.Reference.Matches(key) || NodeKeys.Named(key)?.Words.Count > 0;

    /// <summary>Text with an error has no structure to go by, so each name is judged by the tokens beside it.</summary>
    private void AddLikelyUses(BrokenText broken, List<Use> uses)
    {
        var tokens = new Neighbours(broken.Tokens);
        if (tokens.Statement is StatementKind.Header or StatementKind.Unit)
        {
            return;
        }

        for (int index = 0; index < broken.Tokens.Count; index++)
        {
            if (
                tokens.KindAt(index) != TokenKind.Name
                || tokens.IsKeywordOrDeclaredName(index)
                || tokens.IsBalancer(index)
            )
            {
                continue;
            }

            if (tokens.StandsForClass(index))
            {
                uses.Add(OfClass(broken.Tokens[index].ToName()));
            }
            else if (tokens.StandsForNode(index))
            {
                uses.Add(OfOwner(broken.Tokens[index].ToName()));
            }
            else if (tokens.StandsForValue(index))
            {
                uses.Add(OfValue(broken.Tokens[index].ToName()));
            }
        }
    }

    private Use OfNode(Name name) => new(symbols.FindNode(name.Text), name);

    private Use OfClass(Name name) => new(symbols.FindClass(name.Text), name);

    private Use OfOwner(Name name) => symbols.FindClass(name.Text) is null ? OfNode(name) : OfClass(name);

    private Use OfValue(Name name) => new(symbols.FindValue(name.Text), name);

    /// <summary>A name, and the symbol that it stands for if there is one.</summary>
    private readonly record struct Use(Symbol? Symbol, Name Name);

    private sealed class Neighbours(IReadOnlyList<Token> tokens)
    {
        /// <summary>The kind of statement that the first word starts, if it is a keyword and not a node.</summary>
        public StatementKind? Statement { get; } =
            tokens is [] or [_, { Kind: TokenKind.Arrow }, ..] ? null : Keywords.Find(tokens[0].Text)?.Starts;

        public TokenKind KindAt(int index) => index >= 0 && index < tokens.Count ? tokens[index].Kind : TokenKind.End;

        public bool IsKeywordOrDeclaredName(int index) =>
            (index == 0 && Statement is not null)
            || (index == 1 && Statement is StatementKind.Node or StatementKind.Value or StatementKind.Class);

        public bool StandsForClass(int index) =>
            KindAt(index - 1) == TokenKind.OpenBracket && KindAt(index - 2) == TokenKind.Name;

        public bool IsBalancer(int index) =>
            KindAt(index - 1) == TokenKind.Arrow && KindAt(index + 1) == TokenKind.OpenParenthesis;

        public bool StandsForNode(int index) =>
            Statement == StatementKind.Reference
            || KindAt(index - 1) == TokenKind.Arrow
            || KindAt(index + 1) is TokenKind.Arrow or TokenKind.Dot or TokenKind.OpenBracket
            || (KindAt(index - 1) == TokenKind.Equal && index > 1 && tokens[index - 2].Is(Keywords.Reference));

        public bool StandsForValue(int index)
        {
            bool isResult = KindAt(index - 1) == TokenKind.Dot;
            bool isFunction = KindAt(index + 1) == TokenKind.OpenParenthesis;
            bool isKey = KindAt(index + 1) == TokenKind.Equal && Statement != StatementKind.Requirement;
            bool isWord = KindAt(index - 1) == TokenKind.Equal && index > 1 && TakesWord(tokens[index - 2].Text);
            return !isResult && !isFunction && !isKey && !isWord && !IsUnit(index);
        }

        private bool IsUnit(int index)
        {
            bool isJoined = KindAt(index - 1) == TokenKind.Slash || (index > 0 && tokens[index - 1].Is(Keywords.Per));
            int number = isJoined ? index - 2 : index - 1;
            return KindAt(number) == TokenKind.Number && TimeUnit.Find(tokens[index].Text) is not null;
        }
    }
}
