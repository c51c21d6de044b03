using JacksonDsl.Cli.Import.Xml;
using JacksonDsl.Formatting;
using JacksonDsl.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace JacksonDsl.Cli.Import.Jsim;

/// <summary>
/// Works out the mean and scv of what JMT's sampler draws, which is not always what its editor shows.
/// </summary>
internal sealed class DistributionReader
{
    private const int MostPhases = 200;

    /// <summary>JMT's editor works parameters out from a typed mean, and rounds them to 12 decimal places.</summary>
    private const double EditorRounding = 5e-13;

    /// <summary>What that rounding leaves in the figures that are worked out from several parameters.</summary>
    private const double MomentRounding = 1e-11;

    private readonly Setting _kind;
    private readonly Setting _parameters;
    private readonly string _subject;

    private DistributionReader(Setting kind, Setting parameters, string subject)
    {
        _kind = kind;
        _parameters = parameters;
        _subject = subject;
    }

    /// <param name="holder">A setting whose parts are a distribution and its parameters.</param>
    /// <param name="subject">The time that it is of, as in "service time of 'A' at 'B'".</param>
    public static Distribution Read(Setting holder, string subject)
    {
        if (holder.Type == "LoadDependentStrategy")
        {
            throw holder.Element.Refusal(
                $"The {subject} is load dependent. JMT fixes such a time when service starts, "
                    + "where the language's 'rates' follow the load, so the two would differ."
            );
        }

        return holder.Parts.ToArray() is [var kind, var parameters, ..]
            ? new DistributionReader(kind, parameters, subject).Read()
            : throw holder.Element.Refusal(
                $"The {subject} is a {ForeignText.Quote(holder.Type)} with no distribution."
            );
    }

    /// <summary>A rate that was rounded from a typed mean gets that mean back. A rate that was typed stays.</summary>
    private static double TidyRate(double rate)
    {
        int digitsOfMean = Digits.Count(1 / rate, EditorRounding / rate);
        bool isMeanTyped = digitsOfMean + Digits.Margin <= Digits.Count(rate, tolerance: 0);
        return isMeanTyped ? 1 / Digits.Round(1 / rate, digitsOfMean) : rate;
    }

    private Distribution Read()
    {
        Distribution found = ReadMoments();
        if (!(found.Mean >= 0 && double.IsFinite(found.Mean) && found.Scv >= 0 && double.IsFinite(found.Scv)))
        {
            throw Refusal("has parameters that give no finite mean and variance");
        }

        return new Distribution(Digits.Tidy(found.Mean, MomentRounding), Digits.Tidy(found.Scv, MomentRounding))
        {
            Shape = _kind.Type == "Exponential" ? null : DescribeShape(),
        };
    }

    private Distribution ReadMoments() =>
        _kind.Type switch
        {
            "Exponential" => new(1 / TidyRate(Positive("lambda")), 1),
            "DeterministicDistr" or "ConstantDistr" => new(Parameter("t").NotNegative(), 0),
            "Erlang" => new(Positive("r") / Positive("alpha"), 1 / Positive("r")),
            "GammaDistr" => new(Positive("alpha") * Positive("beta"), 1 / Positive("alpha")),
            "HyperExp" => ReadHyperexponential(),
            "CoxianDistr" => ReadCoxian(),
            "PhaseTypeDistr" => ReadPhaseType(),
            "Uniform" => ReadUniform(),
            "Normal" => ReadNormal(),
            "Lognormal" => ReadLognormal(),
            "Weibull" => ReadWeibull(),
            "Pareto" => ReadPareto(),
            "Replayer" => throw Refusal("is a replayed trace (Replayer). Fit a distribution to the trace instead"),
            "Burst" or "MAPDistr" or "MMPP2Distr" => throw Refusal(
                $"is a bursty process ({_kind.Type}). The language has only independent times"
            ),
            _ => throw Refusal($"has the distribution {ForeignText.Quote(_kind.Type)}, which is not known"),
        };

    private Distribution ReadHyperexponential()
    {
        double chance = Parameter("p").Probability();
        double first = 1 / Positive("lambda1");
        double second = 1 / Positive("lambda2");
        return Distribution.FromMoments(
            chance * first + (1 - chance) * second,
            2 * (chance * first * first + (1 - chance) * second * second)
        );
    }

    /// <summary><c>phi0</c> is the chance of ending after the first phase.</summary>
    private Distribution ReadCoxian()
    {
        double goesOn = 1 - Parameter("phi0").Probability();
        double first = 1 / Positive("lambda0");
        double second = 1 / Positive("lambda1");
        return Distribution.FromMoments(
            first + goesOn * second,
            2 * (first * first + goesOn * second * (first + second))
        );
    }

    private Distribution ReadPhaseType()
    {
        double[] ReadVector(Setting vector) =>
            [.. vector.Parts.Select(entry => entry.AsNumber($"An entry in the {_subject}").Any())];

        double[] start = [.. _parameters.Get("alpha").Parts.SelectMany(ReadVector)];
        double[][] rates = [.. _parameters.Get("T").Parts.Select(ReadVector)];
        bool isSquare = rates.Length == start.Length && Array.TrueForAll(rates, row => row.Length == start.Length);
        if (!isSquare || start.Length is 0 or > MostPhases)
        {
            throw Refusal($"needs a square matrix of 1 to {MostPhases} phases, and a probability for each");
        }

        var outflows = Matrix<double>.Build.DenseOfRowArrays(rates).Negate().LU();
        Vector<double> means = outflows.Solve(Vector<double>.Build.Dense(start.Length, 1));
        Vector<double> halfSquares = outflows.Solve(means);
        return Distribution.FromMoments(Dense.Dot(start, [.. means]), 2 * Dense.Dot(start, [.. halfSquares]));
    }

    private Distribution ReadUniform()
    {
        double least = Parameter("min").NotNegative();
        double most = Parameter("max").Positive();
        if (most < least)
        {
            throw Refusal("has a 'max' below its 'min'");
        }

        double spread = (most - least) / (most + least);
        return new((least + most) / 2, spread * spread / 3);
    }

    /// <summary>JMT draws again until the time is positive, which raises the mean.</summary>
    private Distribution ReadNormal()
    {
        double centre = Parameter("mean").NotNegative();
        double deviation = Positive("standardDeviation");
        double distance = centre / deviation;
        double density = Math.Exp(-distance * distance / 2) / Constants.Sqrt2Pi;
        double lift = density / (SpecialFunctions.Erfc(-distance / Constants.Sqrt2) / 2);
        double mean = centre + deviation * lift;
        return new(mean, Math.Pow(deviation / mean, 2) * (1 - lift * (distance + lift)));
    }

    private Distribution ReadLognormal()
    {
        double variance = Math.Pow(Positive("sigma"), 2);
        return new(Math.Exp(Parameter("mu").Any() + variance / 2), Elementary.ExpM1(variance));
    }

    /// <summary><c>alpha</c> is the scale, and <c>r</c> the shape.</summary>
    private Distribution ReadWeibull()
    {
        double first = SpecialFunctions.GammaLn(1 + 1 / Positive("r"));
        double second = SpecialFunctions.GammaLn(1 + 2 / Positive("r"));
        return new(Positive("alpha") * Math.Exp(first), Math.Max(0, Elementary.ExpM1(second - 2 * first)));
    }

    private Distribution ReadPareto()
    {
        double shape = Positive("alpha");
        if (shape <= 2)
        {
            throw Refusal($"is a Pareto with alpha = {Numbers.Precise(shape)}. Up to 2 it has no variance, so no scv");
        }

        return new(shape * Positive("k") / (shape - 1), 1 / (shape * (shape - 2)));
    }

    private string DescribeShape()
    {
        string name = _kind.Type.Replace("Distr", "", StringComparison.Ordinal);
        if (_kind.Type == "PhaseTypeDistr")
        {
            return name;
        }

        IEnumerable<string> values = _parameters.Parts.Select(part =>
            $"{part.Name} = {Numbers.Short(Parameter(part.Name).Any(), digits: 10)}"
        );
        return $"{name}({Prose.Commas(values)})";
    }

    private NumberText Parameter(string name) =>
        _parameters.Get(name).AsNumber($"The {ForeignText.Quote(name)} of the {_subject}");

    private double Positive(string name) => Parameter(name).Positive();

    private ImportException Refusal(string predicate) => _kind.Element.Refusal($"The {_subject} {predicate}.");
}
