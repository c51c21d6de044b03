using System.Text.RegularExpressions;
using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Definitions;

namespace JacksonDsl.Tests.Language;

public class ReferenceTests
{
    private const string Fresh = "Zq9";

    public static TheoryData<string> Valid => Cases.In("open", "closed", "plan", "generalized");

    /// <summary>A missed use would be an unknown name afterwards, and a wrong one would change the network.</summary>
    [Theory]
    [MemberData(nameof(Valid))]
    public void Renaming_a_symbol_and_its_references_keeps_the_network(string name)
    {
        string text = Cases.Text(name);
        BoundNetwork before = Parsed.Compile(text).Bound;
        foreach (Symbol symbol in before.Symbols.All.Take(30))
        {
            BoundNetwork after = Parsed.Compile(Rename(text, symbol)).Bound;
            Assert.Equal(before.Diagnostics.InOrderFound.Count, after.Diagnostics.InOrderFound.Count);
            Assert.Equal(before.Definition.Topology.Routes, after.Definition.Topology.Routes);
            Assert.Equal(Numbers(before.Definition), Numbers(after.Definition));
        }
    }

    /// <summary>The first « » marks a declaration, and the others mark all its references.</summary>
    [Theory]
    [InlineData("node «A»: rate = A\nparam A = 1\nsource -> «a»: 1\nB -> «A» -> B\nrequire «A».visits < A")]
    [InlineData("param «rate» = 1\nnode rate: rate = («RATE») * max(«rate», 2)\nlet x = rate.rate")]
    [InlineData("param «n» = 1\nparam m = 2, choose = «n»..2 * «n»\npopulation = «n»\nminimize -«n»")]
    [InlineData("node «A»: rate = 1\nreference = «A»\nrequire probability(«A».jobs > 1) < quantile(«A».waitTime, 9%)")]
    [InlineData("let «stable» = 1\nrequire stable\nrequire «stable» < 2")]
    [InlineData("let «s» = 1\nlet t = 2s + 1/s + 1/(«s»)")]
    [InlineData("let «x» = «x»\nnode A: rate = 1, time = «x», time = «x», odd = nothing(«x», [«x»])")]
    [InlineData("param «p» = 1 +\nnode A: rate = «p», p = ? «p» * p(A.p)\nA -> p: «p» «p»")]
    [InlineData("node «A»: rate = ?\n«A» -> «A» -> ?\nreference = «A» ?\nrequire «A».visits < < A")]
    [InlineData("param «min» = 1\nunit min ?\nlet t = ? 2min + 3/min + 4 per min + min(«min», 2)")]
    public void A_symbol_knows_exactly_its_references(string marked)
    {
        marked = "network N\n" + marked;
        int[] starts = [.. Regex.Matches(marked, "«").Select((mark, earlier) => mark.Index - 2 * earlier)];
        Compilation compilation = Parsed.Compile(Regex.Replace(marked, "[«»]", ""));
        Symbol symbol = compilation.FindSymbolAt(starts[0]);

        Assert.Equal(starts, symbol.References.Prepend(symbol.Name).Select(name => name.Span.Start));
        Assert.All(starts, start => Assert.Same(symbol, compilation.FindSymbolAt(start + symbol.Name.Span.Length)));
        Assert.Null(compilation.FindSymbolAt(0));
    }

    [Fact]
    public void In_a_damaged_file_every_reference_spells_its_symbol_and_leads_back_to_it()
    {
        foreach (string text in DamagedFiles.Generate(500, seed: 3))
        {
            Compilation compilation = Parsed.Compile(text);
            foreach (Symbol symbol in compilation.Bound.Symbols.All.Take(10))
            {
                Assert.All(symbol.References, use => Assert.True(use.Is(symbol.Name.Text)));
                Assert.All(symbol.References, use => Assert.Same(symbol, compilation.FindSymbolAt(use.Span.Start)));
            }
        }
    }

    private static double[] Numbers(NetworkDefinition definition) => definition.Tape.Evaluate(definition.Defaults);

    private static string Rename(string text, Symbol symbol)
    {
        IEnumerable<Name> names = symbol.References.Append(symbol.Name);
        foreach (SourceSpan span in names.Select(name => name.Span).OrderByDescending(span => span.Start))
        {
            text = text.Remove(span.Start, span.Length).Insert(span.Start, Fresh);
        }

        return text;
    }
}
