using System.Collections;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace JacksonDsl.Tests.Generation;

public class IncrementalTests
{
    private const string Attributed =
        "using JacksonDsl; [JacksonNetwork] partial class Tiny "
        + "{ public enum Node { [Service(Rate = 2), Arrivals(3)] A } }";

    private readonly Project _project = new(
        [Cases.Text("open/checkout"), Cases.Text("open/warnings")],
        [Attributed, "class Other { }"]
    );

    [Fact]
    public void Editing_unrelated_CSharp_regenerates_nothing()
    {
        Replace(1, "class Other { int _field; }");
        AssertRerun(files: 0, types: 0);

        IncrementalGeneratorRunStep[] steps = [.. _project.Result.TrackedOutputSteps.SelectMany(step => step.Value)];
        IncrementalStepRunReason[] reasons =
        [
            .. steps.SelectMany(step => step.Outputs).Select(output => output.Reason),
        ];
        Assert.Equal([IncrementalStepRunReason.Cached], reasons.Distinct());
    }

    [Fact]
    public void Moving_an_attributed_type_moves_its_warning_without_recompiling_it()
    {
        Replace(
            0,
            "\n\n" + Attributed.Replace("public enum", "void Helper() { } public enum", StringComparison.Ordinal)
        );
        AssertRerun(files: 0, types: 0);
        Assert.Contains("3: JNET0301", _project.Reported);
    }

    [Fact]
    public void Editing_an_attribute_recompiles_only_that_network()
    {
        Replace(0, Attributed.Replace("Rate = 2", "Rate = 9", StringComparison.Ordinal));
        AssertRerun(files: 0, types: 1);
    }

    [Theory]
    [InlineData(
        "[Service(Rate = 2), Arrivals(Other.Load)] A",
        "class Other { public const int Load = 1; }",
        "class Other { public const int Load = 3; }",
        "1: JNET0301"
    )]
    [InlineData(
        "[Service(Rate = 2), Arrivals(1)] A",
        "class Other { }",
        "[JacksonDsl.Require(\"meanJobs < 1\")] partial class Tiny { }",
        "1: JNET0401"
    )]
    public void An_edit_elsewhere_that_the_network_depends_on_is_seen(
        string node,
        string before,
        string after,
        string reported
    )
    {
        Replace(0, Attributed.Replace("[Service(Rate = 2), Arrivals(3)] A", node, StringComparison.Ordinal));
        Replace(1, before);
        _project.Run();
        Assert.DoesNotContain(reported, _project.Reported);
        Replace(1, after);
        _project.Run();
        Assert.Contains(reported, _project.Reported);
    }

    [Theory]
    [InlineData("Arrivals", "", "class ArrivalsAttribute(int rate) : System.Attribute { }")]
    [InlineData("Arrivals", "class ArrivalsAttribute(int rate) : System.Attribute { }", "")]
    [InlineData("Arrivals", "class Arrivals : Base { }", "class Arrivals : System.Attribute { }")]
    [InlineData("Arrivals", "", "class JacksonNetworkAttribute : System.Attribute { }")]
    [InlineData("Arrivals", "", "global using ArrivalsAttribute = JacksonDsl.RouteToExitAttribute;")]
    [InlineData("In", "global using In = JacksonDsl.ArrivalsAttribute;", "global using In = Foreign.Arrivals;")]
    [InlineData("In", "global using In = Foreign.Arrivals;", "global using In = JacksonDsl.ArrivalsAttribute;")]
    [InlineData("In", "global using In = JacksonDsl.ArrivalsAttribute;", "")]
    [InlineData("J.Arrivals", "global using J = JacksonDsl;", "global using J = Foreign;")]
    [InlineData("J::Arrivals", "global using J = JacksonDsl;", "global using J = Foreign;")]
    [InlineData("Arrivals", "", "global using Foreign;")]
    public void A_name_that_another_file_rebinds_is_read_again(string name, string before, string after)
    {
        const string Foreign = "class Base { } namespace Foreign { class Arrivals(int rate) : System.Attribute { } }";
        string network = Attributed.Replace("Arrivals", name, StringComparison.Ordinal);
        var edited = new Project(sources: [network, before, Foreign], language: LanguageVersion.Latest);
        var fresh = new Project(sources: [network, after, Foreign], language: LanguageVersion.Latest);
        Assert.NotEqual(Outcome(fresh), Outcome(edited));

        Replace(edited, 1, after);
        edited.Run();
        Assert.Equal(Outcome(fresh), Outcome(edited));
    }

    [Fact]
    public void Removing_the_library_removes_the_attributed_network()
    {
        MetadataReference library = _project.Input.References.Single(reference =>
            Path.GetFileName(reference.Display) == "JacksonDsl.dll"
        );
        _project.Input = _project.Input.RemoveReferences(library);
        _project.Run();
        Assert.DoesNotContain("Tiny.g.cs", _project.Result.GeneratedSources.Select(source => source.HintName));
    }

    /// <summary>Allocation stands for time, which a busy machine would blur.</summary>
    [Theory]
    [InlineData("class Other { int _field; }", 0.015)]
    [InlineData("using System; namespace Shop { class Added : Exception { } }", 0.05)]
    public void An_unrelated_edit_costs_a_small_share_of_a_cold_run(string edit, double share)
    {
        IEnumerable<string> nodes = Enumerable
            .Range(0, 10)
            .Select(node => $"[Service(Rate = 20), Arrivals(1), RouteTo(N{(node + 1) % 10}, 0.5)] N{node},");
        string body = $"{{ public enum Node {{ {string.Concat(nodes)} }} }}";
        IEnumerable<string> networks = Enumerable
            .Range(0, 50)
            .Select(network => $"using JacksonDsl; [JacksonNetwork] partial class Ring{network} {body}");

        long start = GC.GetAllocatedBytesForCurrentThread();
        var project = new Project(sources: ["class Other { }", .. networks]);
        long cold = GC.GetAllocatedBytesForCurrentThread() - start;

        Replace(project, 0, edit);
        start = GC.GetAllocatedBytesForCurrentThread();
        project.Driver.RunGenerators(project.Input);
        long warm = GC.GetAllocatedBytesForCurrentThread() - start;
        Assert.InRange(warm / (double)cold, 0, share);
    }

    [Fact]
    public void Editing_a_file_recompiles_only_that_network()
    {
        _project.Driver = _project.Driver.ReplaceAdditionalText(
            _project.Files[0],
            new Project.NetworkFile(_project.Files[0].Path, Cases.Text("open/delay"))
        );
        AssertRerun(files: 1, types: 0);
    }

    [Fact]
    public void No_symbol_or_syntax_leaks_into_the_cached_models()
    {
        string[] steps = ["CompileFile", "ReadType", "CompileType", "ResolveClashes", "Source"];
        var pending = new Stack<object>(steps.SelectMany(Outputs).Select(output => output.Value));
        Assert.NotEmpty(pending);
        while (pending.TryPop(out object value))
        {
            bool isLeak = value is ISymbol or SyntaxNode or SyntaxTree or Location or Compilation or SemanticModel;
            Assert.False(isLeak, value?.GetType().Name);
            foreach (object part in PartsOf(value))
            {
                pending.Push(part);
            }
        }
    }

    private static IEnumerable<object> PartsOf(object value)
    {
        if (value is null or string or Enum || value.GetType().IsPrimitive)
        {
            return [];
        }

        if (value is IEnumerable items)
        {
            return items.Cast<object>();
        }

        const BindingFlags AnyField = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        return value.GetType().GetFields(AnyField).Select(field => field.GetValue(value));
    }

    private IEnumerable<(object Value, IncrementalStepRunReason Reason)> Outputs(string step) =>
        _project.Result.TrackedSteps[step].SelectMany(run => run.Outputs);

    private static string[] Outcome(Project project) =>
        [.. project.Reported, .. project.Result.GeneratedSources.Select(source => source.SourceText.ToString())];

    private static void Replace(Project project, int source, string text)
    {
        SyntaxTree old = project.Input.SyntaxTrees.ElementAt(source);
        SyntaxTree edited = CSharpSyntaxTree.ParseText(text, project.Options, old.FilePath);
        project.Input = project.Input.ReplaceSyntaxTree(old, edited);
    }

    private void Replace(int source, string text) => Replace(_project, source, text);

    private void AssertRerun(int files, int types)
    {
        _project.Run();
        int Ran(string step) => Outputs(step).Count(output => output.Reason != IncrementalStepRunReason.Cached);
        Assert.Equal(files, Ran("CompileFile"));
        Assert.Equal(types, Ran("CompileType"));
        Assert.Equal(files + types, Ran("Source"));
    }
}
