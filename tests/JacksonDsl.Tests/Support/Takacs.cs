using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace JacksonDsl.Tests.Support;

/// <summary>
/// The exact time in an M/M/1 queue with feedback (Takács, 1963), with one arrival in each unit of time.
/// </summary>
internal sealed class Takacs(double load, double feedback)
{
    private const int PlainTerms = 20;
    private const int AveragedTerms = 12;
    private const double Damping = 9;

    public double ServiceRate { get; } = 1 / (load * (1 - feedback));

    public Network Network =>
        new NetworkBuilder("Retry")
            .AddNode("A", Station.WithRate(ServiceRate))
            .AddSource("A", 1)
            .AddRoute("A", "A", feedback)
            .Build();

    public double Quantile(double level)
    {
        double mean = load / (1 - load);
        return Brent.FindRoot(time => AtMost(time) - level, mean / 100, 100 * mean, accuracy: 1e-6);
    }

    /// <summary>Inverts the transform by a binomial average of an alternating series' partial sums.</summary>
    private double AtMost(double time)
    {
        double Term(int index)
        {
            Complex s = new Complex(Damping, index * Math.PI) / time;
            return Math.Cos(index * Math.PI) * (Transform(s) / s).Real;
        }

        double sum = Term(0) / 2 + Enumerable.Range(1, PlainTerms - 1).Sum(Term);
        double average = 0;
        for (int index = 0; index <= AveragedTerms; index++)
        {
            sum += Term(PlainTerms + index);
            average += SpecialFunctions.Binomial(AveragedTerms, index) * sum / Math.Pow(2, AveragedTerms);
        }

        return average * Math.Exp(Damping) / time;
    }

    /// <summary>
    /// Each job ahead is served, may come back, and lets new ones arrive. So the queue from one pass to the next is a
    /// branching process, which starts geometric. This sums over the number of passes.
    /// </summary>
    private Complex Transform(Complex s)
    {
        Complex sum = 0;
        Complex weight = 1 - feedback;
        Complex z = 1;
        for (double chanceOfMore = 1; chanceOfMore > 1e-14; chanceOfMore *= feedback)
        {
            Complex service = ServiceRate / (ServiceRate + s + 1 - z);
            z = (1 - feedback + feedback * z) * service;
            weight *= service;
            sum += weight * (1 - load) / (1 - load * z);
            weight *= feedback;
            if (weight.Magnitude < 1e-30)
            {
                break;
            }
        }

        return sum;
    }
}
