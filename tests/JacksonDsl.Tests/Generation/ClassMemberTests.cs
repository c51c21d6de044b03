using System.Reflection;
using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Emit;

namespace JacksonDsl.Tests.Generation;

/// <summary>The members that classes of job add, whatever the kind of network and whatever things are called.</summary>
public class ClassMemberTests
{
    private const string Nodes = "class A\nnode Cpu: time = 0.1\nnode Db: time = 0.1\nsource -> Cpu[A]: 1\nCpu -> Db\n";

    private static readonly string[] AwkwardNames =
    [
        .. (
            "Class Name Throughput event Node Analysis OfClass Item StartsJobs MeanJobs ToString Solver Classes "
            + "value__ get_Item get_Cpu _analysis _class jobClass mix jobs ResponseTimeOf CpuPair CpuMix "
            + "GeneralPair IsUnrolled PairMetrics System GeneralAnalysis ThroughputNode ThroughputClass"
        ).Split(' '),
    ];

    [Theory]
    [InlineData("class B\nsource -> Db[B]: 2", true)]
    [InlineData("class B\nsource -> Db[B]: 2\nnode Db[B]: time = 0.2", false)]
    public void An_open_network_has_typed_figures_with_or_without_product_form(string more, bool isExact)
    {
        dynamic result = GeneratedClass.Of("network N\n" + Nodes + more).Analyze();

        Assert.Equal(isExact, (bool)result.IsExact);
        Close.Equal(2, result.B.Throughput);
        Close.Equal(0.1, result.A.Db.Utilization);
        Assert.Equal(0, (double)result.B.Cpu.Visits);
    }

    [Fact]
    public void A_class_that_starts_no_jobs_has_no_throughput_or_response_time()
    {
        dynamic result = GeneratedClass.Of("network N\n" + Nodes + "class B\nCpu[A] -> Db[B]").Analyze();

        Assert.True((bool)result.A.StartsJobs);
        Assert.False((bool)result.B.StartsJobs);
        Close.Equal(1.0 / 9, result.B.MeanJobs);
        Assert.Contains("'B' has neither", Assert.Throws<NotSupportedException>(() => result.B.Throughput).Message);
        Assert.Throws<NotSupportedException>(() => result.B.ResponseTime);
    }

    [Fact]
    public void A_value_outside_an_enum_is_refused()
    {
        object result = GeneratedClass.Of("network N\n" + Nodes).Analyze();
        object ofClass = GeneratedClasses.OfClass(result, 0);

        Action[] reads = [() => GeneratedClasses.OfClass(result, 1), () => GeneratedClasses.Pair(ofClass, 2)];

        Assert.All(reads, read =>
            Assert.IsType<ArgumentOutOfRangeException>(Assert.Throws<TargetInvocationException>(read).InnerException)
        );
    }

    [Fact]
    public void The_stub_of_a_network_with_errors_has_the_members()
    {
        const string Source =
            "public static class Probe { public static double Ask() => "
            + "N.Analyze().A.Db.WaitTime + N.Analyze()[N.Class.A][N.Node.Db].Visits + N.Analyze().A.ResponseTime; }";
        var project = new Project(["network N\n" + Nodes + "Db -> Nowhere"], [Source]);

        Assert.NotEmpty(project.Reported);
        Assert.Throws<InvalidOperationException>(() => project.LoadMethod<Func<double>>("Probe", "Ask")());
    }

    [Fact]
    public void A_network_without_declared_classes_gains_no_member()
    {
        const string Plain = "network Class\nnode OfClass: rate = 2\nsource -> OfClass: 1";
        static string[] Members(string text)
        {
            Type type = GeneratedClass.Of(text).Type;
            MemberInfo[] members = [type, .. type.GetMembers(), .. type.GetNestedType("Analysis").GetMembers()];
            return [.. members.Select(member => member.Name).Order(StringComparer.Ordinal)];
        }

        Assert.Equal(Members(Plain), Members(Plain.Replace("rate = 2", "rate = 2, discipline = sharing")));
    }

    [Theory]
    [InlineData("class {0}\nsource -> Cpu[{0}]: 0.1")]
    [InlineData("node {0}: rate = 9, discipline = sharing\nnode {0}[A]: rate = 5\nsource -> {0}[B]: 0.1")]
    [InlineData("param {0} = 1\nclass Of{0}s\nsource -> Cpu[Of{0}s]: 0.1 * {0}")]
    public void A_class_a_node_or_a_parameter_may_have_any_name(string declaration)
    {
        string text = "network N\nparam p = 1\nclass B\nsource -> Db[B]: p\nrequire B.responseTime < 9\n" + Nodes;
        IEnumerable<string> names = AwkwardNames.Where(name => !(declaration[0] == 'p' && name == "jobs"));
        text += string.Join("\n", names.Select(name => declaration.Replace("{0}", name)));

        GeneratedClass generated = GeneratedClass.Of(text);

        ClassAgreement.Assert(generated.Model().Analyze(), (object)generated.Analyze());
        Assert.Empty(generated.Check());
    }

    [Fact]
    public void A_class_yields_to_a_figure_and_a_later_member_yields_to_a_node()
    {
        const string Text = """
            network Class
            class Throughput
            class event
            node StartsJobs: rate = 10
            node MeanJobs: rate = 5
            source -> StartsJobs[Throughput]: 1
            source -> MeanJobs[event]: 2
            """;
        const string Source = """
            public static class Probe
            {
                public static double[] Ask()
                {
                    Class.Analysis result = Class.Analyze();
                    return new[]
                    {
                        result.Throughput,
                        result.ThroughputClass.StartsJobs.Utilization,
                        result.@event.MeanJobsNode.Utilization,
                        result[Class.Class2.@event].StartsJobs2 ? 1 : 0,
                    };
                }
            }
            """;

        double[] figures = new Project([Text], [Source]).LoadMethod<Func<double[]>>("Probe", "Ask")();

        Assert.Equal([3, 0.1, 0.4, 1], figures);
    }

    [Fact]
    public void A_users_own_enum_may_have_any_values()
    {
        const string Source = """
            public static partial class N
            {
                public enum Class { A = 7, B = -2 }
                public static double Ask() => Analyze()[Class.B][Node.Db].Throughput;
            }
            """;
        string text = "network N\n" + Nodes + "class B\nsource -> Db[B]: 2";
        Compilation compilation = Compilation.FromText(text, "N", CancellationToken.None);
        ClassTarget target = ClassTarget.ForFile(compilation.Syntax, "") with
        {
            DeclaresClassEnum = false,
            HasSparseClassEnum = true,
        };

        var project = new Project(sources: [compilation.Emit(target).Code, Source]);

        Assert.Equal(2, project.LoadMethod<Func<double>>("N", "Ask")());
    }

    [Fact]
    public void Pairs_that_no_job_reaches_take_no_code()
    {
        static int Length(int count)
        {
            IEnumerable<string> lines = Enumerable
                .Range(100, count)
                .Select(index => $"class C{index}\nnode N{index}: rate = 2\nsource -> N{index}[C{index}]: p\n");
            return Project.Of("network N\nparam p = 1\n" + string.Concat(lines)).Code.Length;
        }

        Assert.InRange(Length(200), 0, 4 * Length(50));
    }

    [Fact]
    public void Past_the_pairs_that_are_unrolled_the_general_solver_answers()
    {
        Project project = Project.Of(Line(classes: 21, nodes: 20));

        Assert.Contains("420 pairs of a node and a class, and the limit is 400", project.Message);
        Close.Equal(20.0 / (900 - 21), project.LoadNetwork().Analyze().C20.ResponseTime);
    }

    [Fact]
    public void Too_many_pairs_are_refused_by_name()
    {
        Project project = Project.Of(Line(classes: 200, nodes: 101));

        Assert.Contains("20,200 pairs of a node and a class", project.Message);
        Assert.Contains("the limit for a generated class is 20,000", project.Message);
        Assert.Throws<InvalidOperationException>(() => project.LoadNetwork().Analyze());
    }

    private static string Line(int classes, int nodes)
    {
        IEnumerable<string> sources = Enumerable
            .Range(0, classes)
            .Select(index => $"class C{index}\nsource -> N0[C{index}]: 1\n");
        string[] names = [.. Enumerable.Range(0, nodes).Select(index => $"N{index}")];
        return "network N\n"
            + string.Concat(sources)
            + string.Concat(names.Select(name => $"node {name}: rate = 900\n"))
            + string.Join(" -> ", names);
    }
}
