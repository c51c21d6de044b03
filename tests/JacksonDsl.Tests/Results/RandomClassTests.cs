using System.Reflection;

namespace JacksonDsl.Tests.Results;

/// <summary>The unrolled solver for classes against the general one.</summary>
public class RandomClassTests
{
    private const int Count = 24;

    private static readonly string[] Reals = ["first", "others", "turn", "slow"];

    private static readonly double[][] Points =
    [
        [0.3, 0.2, 0.2, 1],
        [0.7, 0.1, 0.35, 1.3],
        [0, 0.4, 0.1, 0.8],
        [0.5, 0, 0.1, 0.8],
        [0, 0, 0.3, 1.1],
        [0.2, 0.3, 0, 0.5],
        [0, 0, 0, 1],
        [400, 0.2, 0.2, 1],
    ];

    private static readonly Lazy<Assembly> Compiled = new(Compile);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Count)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_figure_agrees_with_any_traffic_or_none(int seed)
    {
        GeneratedClass generated = Generated(seed);
        foreach (double[] point in Points)
        {
            (string, double)[] arguments = [.. Reals.Zip(point), ("staff", 2)];
            NetworkAnalysis expected = generated.Model(arguments).Analyze();
            object actual = generated.Analyze(arguments);

            Assert.True(GeneratedClass.IsUnrolled(actual) || !expected.IsStable);
            ClassAgreement.Assert(expected, actual);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_row_of_a_batch_equals_Analyze(int seed)
    {
        MethodInfo solve = Compiled.Value.GetType("Batches").GetMethod($"Solve{seed}");

        double[][] rows = (double[][])solve.Invoke(null, [Points]);

        foreach ((double[] point, double[] row) in Points.Zip(rows))
        {
            dynamic single = Generated(seed).Analyze([.. Reals.Zip(point)]);
            Assert.Equal([single.ResponseTime, single.MeanJobs, single.Headroom], row);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Slopes_agree_with_differences_of_the_general_solver(int seed)
    {
        const double Step = 1e-5;
        GeneratedClass generated = Generated(seed);
        double[] point = Points[1];
        double TimeWith(int index, double change)
        {
            double[] moved = [.. point];
            moved[index] += change;
            return generated.Model([.. Reals.Zip(moved)]).Analyze().ResponseTime;
        }

        object slopes = generated.Call("Sensitivity", [.. Reals.Zip(point)]);

        foreach ((int index, string name) in Reals.Index())
        {
            double expected = (TimeWith(index, Step) - TimeWith(index, -Step)) / (2 * Step);
            Assert.Equal(expected, (double)GeneratedClass.Read(slopes, name), tolerance: 1e-7);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Invalid_arguments_are_refused_as_the_general_solver_refuses_them(int seed)
    {
        GeneratedClass generated = Generated(seed);
        foreach (string name in Reals)
        {
            foreach (double value in new[] { -1, 0, 1.5, double.NaN, double.PositiveInfinity })
            {
                Exception expected = Record.Exception(() => generated.Model((name, value)).Analyze());
                Exception actual = Record.Exception(() => (object)generated.Analyze((name, value)));
                Assert.Equal(expected?.Message, actual?.Message);
            }
        }
    }

    private static GeneratedClass Generated(int seed) => new(Compiled.Value.GetType($"Random{seed}"));

    private static Assembly Compile()
    {
        int[] seeds = [.. Enumerable.Range(0, Count)];
        string[] files = Array.ConvertAll(seeds, seed => new RandomOpenClasses(seed).Text($"Random{seed}"));
        string batches = $"public static class Batches {{ {string.Concat(seeds.Select(SolveBatch))} }}";
        var project = new Project(files, [batches]);
        Assert.Empty(
            project.Diagnostics.Where(item => item.Severity == Microsoft.CodeAnalysis.DiagnosticSeverity.Error)
        );
        return project.Load();
    }

    private static string SolveBatch(int seed) =>
        $$"""
            public static double[][] Solve{{seed}}(double[][] points)
            {
                var batch = new Random{{seed}}.Batch(points.Length);
                for (int row = 0; row < points.Length; row++)
                {
                    batch.Inputs.First[row] = points[row][0];
                    batch.Inputs.Others[row] = points[row][1];
                    batch.Inputs.Turn[row] = points[row][2];
                    batch.Inputs.Slow[row] = points[row][3];
                }

                batch.Analyze();
                var rows = new double[points.Length][];
                for (int row = 0; row < points.Length; row++)
                {
                    rows[row] = new[] { batch.ResponseTime[row], batch.MeanJobs[row], batch.Headroom[row] };
                }

                return rows;
            }
            """;
}
