using System.Globalization;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;

namespace JacksonDsl.Tests.Generation;

/// <summary>The faults that other generators have shipped.</summary>
public class OutputTests
{
    private const string Body = "\nnode A: rate = 2\nsource -> A: 1\n";

    [ModuleInitializer]
    internal static void Initialize() => VerifySourceGenerators.Initialize();

    [Theory]
    [InlineData("checkout")]
    [InlineData("state-dependent")]
    public Task The_output_reads_well(string name) =>
        Verify(Project.Of(Cases.Text("open/" + name)).Driver).UseDirectory("Snapshots").UseFileName(name);

    [Fact]
    public Task It_does_so_with_classes() =>
        Verify(Project.Of(Cases.Text("classes/storefront")).Driver).UseDirectory("Snapshots").UseFileName("storefront");

    [Theory]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void The_culture_changes_nothing(string culture)
    {
        const string Text = """
            NETWORK Idle
            UNIT MIN
            PARAM input = -1.5
            node IO: TIME = 1.5, SERVERS = INFINITE
            node Index: rate = 1.25
            source -> io: 1 - INPUT
            IO -> index
            """;
        static string[] Outcome()
        {
            Project project = Project.Of(Text);
            return
            [
                project.Code,
                .. project.Diagnostics.Select(Project.MessageOf),
                project.LoadNetwork().Analyze(("input", 0.5)).ToString(),
            ];
        }

        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        string[] expected = Outcome();
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        Assert.Equal(",", CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator);
        Assert.Equal(expected, Outcome());
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
    }

    [Fact]
    public void Files_of_one_name_do_not_collide()
    {
        var project = new Project(["network A.Shop" + Body, "network B.Shop" + Body]);
        Assert.Empty(project.Reported);
        Assert.Equal(2, project.Load().GetTypes().Count(type => type.Name == "Shop"));
    }

    [Theory]
    [InlineData("Shop", 1)]
    [InlineData("SHOP", 2)]
    [InlineData("Shop.Inner", 1)]
    public void A_second_network_of_one_name_is_one_error(string second, int classes)
    {
        var project = new Project(["network Shop" + Body, "network " + second + Body]);
        Assert.Equal(["1: JNET0102"], project.Reported);
        Assert.Equal(classes, project.Load().GetExportedTypes().Count(type => !type.IsNested));
    }

    [Theory]
    [InlineData("network class", "", "class")]
    [InlineData("network record", "my-app.2", "my_app._2.record")]
    [InlineData("network Batch", "Shop", "Shop.BatchNetwork")]
    [InlineData("network System", "", "SystemNetwork")]
    [InlineData("network Solver", "My.System", "My.System.Solver")]
    [InlineData("internal network event.JacksonDsl.Math", "Ignored", "event.JacksonDsl.Math")]
    public void Any_network_name_compiles(string header, string rootNamespace, string fullName)
    {
        var project = new Project([header + Body], rootNamespace: rootNamespace, language: LanguageVersion.Latest);
        Assert.Equal(fullName, project.LoadNetwork().Type.FullName);
    }

    [Fact]
    public void Any_node_or_parameter_name_compiles()
    {
        string[] names =
        [
            "class",
            "node",
            "Analysis",
            "Throughput",
            "ThroughputNode",
            "Item",
            "ToString",
            "Solver",
            "_general",
            "NodeAt",
            "value__",
            "get_Headroom",
            "General",
            "responseTime",
            "arrivals",
            "Definition",
            "bottleneck",
            "_",
            "global",
            "var",
            "System",
            "JacksonDsl",
            "product",
            "𠮷野家",
            "Metrics",
            "Analyze",
            "N",
            "part",
            "Inputs",
            "Count",
            "row",
            "cancellationToken",
            "Equals",
            "Batch",
            "value",
            "Parameters",
            "nameof",
            "p",
            "t",
        ];
        static string UseEverywhere(string name) =>
            $"param {name} = 1\nnode {name}: rate = 3\nsource -> {name}: {name}\n";

        Project project = Project.Of("network N\n" + string.Concat(names.Select(UseEverywhere)));
        Assert.Empty(project.Reported);
        dynamic analysis = project.LoadNetwork().Analyze(("ThroughputNode", 2));
        Close.Equal(2, analysis.ThroughputNode.MeanJobs);
        Close.Equal(names.Length + 1, analysis.Throughput);
        Close.Equal(0.5, analysis.AnalysisNode.MeanJobs);
    }

    [Fact]
    public void A_comment_stays_text()
    {
        Project project = Project.Of(
            "# </summary> */ & \"\u2028class Injected {}\u0085\u0001\uFFFF\uD800\n"
                + "network N # <b>\n"
                + "# ]]> <!--\n"
                + "param p = 1 // \\u000A\n"
                + "node A: rate = 2 # &amp;\n"
                + "source -> A: p"
        );
        Assert.Null(project.Load().GetType("Injected"));
        Assert.Contains("&amp;amp;", project.Code, StringComparison.Ordinal);
        Assert.Contains("&lt;/summary&gt;", project.Code, StringComparison.Ordinal);
    }

    [Fact]
    public void The_documentation_gives_each_unit()
    {
        string code = Project.Of(Cases.Text("open/rework")).Code;
        Assert.Contains("<param name=\"partsPerHour\">A rate per hour.</param>", code, StringComparison.Ordinal);
        Assert.Contains("<param name=\"inspectionSeconds\">A time in seconds.</param>", code, StringComparison.Ordinal);
    }

    [Fact]
    public void Only_the_network_is_generated_so_that_friend_assemblies_cannot_clash()
    {
        static bool IsDeclaredAtTopLevel(Type type) =>
            !type.IsNested && !type.IsDefined(typeof(CompilerGeneratedAttribute), false);

        Type[] types = Project.Of("network N" + Body).Load().GetTypes();
        Assert.Equal(["N"], types.Where(IsDeclaredAtTopLevel).Select(type => type.Name));
    }

    [Fact]
    public void The_generator_exposes_nothing_that_the_library_does() =>
        Assert.Equal(
            ["NetworkGenerator"],
            typeof(Generator.NetworkGenerator).Assembly.GetExportedTypes().Select(type => type.Name)
        );
}
