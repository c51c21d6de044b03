using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Generalized;

/// <summary>
/// The stationary means of a reflected Brownian motion, by Dai and Harrison's projection (1992). The density, over a product of
/// exponentials, is what is left of 1 after projecting it off the basic adjoint relation's Af for all polynomials f up to a degree.
/// Laguerre polynomials span the same space as monomials, and keep the Gram matrix well conditioned.
/// </summary>
internal sealed class Projection
{
    public const int MostDimensions = 30;

    private const int MostFunctions = 750;
    private const int HighestDegree = 24;
    private const int Interior = -1;

    private readonly int _size;
    private readonly double[] _referenceMeans;
    private readonly double[] _decays;
    private readonly double[] _rates;
    private readonly double[] _drift;
    private readonly double[,] _covariance;
    private readonly double[,] _reflection;

    /// <summary>For each orthonormal polynomial, inside or on a face, its coefficient in each Af.</summary>
    private readonly Dictionary<(int Face, string Degrees), List<(int Function, double Value)>> _rows = [];

    /// <param name="covariance">The covariance, with a positive diagonal.</param>
    /// <param name="reflection">The reflection matrix.</param>
    /// <param name="spare">The rate of pushing at each face, which gives the drift as -reflection x spare.</param>
    /// <param name="referenceMeans">The means of the exponentials. The projection diverges unless each is over half that of the coordinate's true tail.</param>
    public Projection(double[,] covariance, double[,] reflection, double[] spare, double[] referenceMeans)
    {
        _size = spare.Length;
        double[] deviations = [.. spare.Select((_, axis) => Math.Sqrt(covariance[axis, axis]))];
        double[] rates = [.. spare.Select((rate, axis) => rate * reflection[axis, axis] / deviations[axis])];
        double fastest = rates.Max();
        _rates = Array.ConvertAll(rates, rate => rate / fastest);
        _referenceMeans = referenceMeans;
        _decays = [.. deviations.Select((deviation, axis) => deviation / fastest / referenceMeans[axis])];
        (_covariance, _reflection) = (new double[_size, _size], new double[_size, _size]);
        for (int row = 0; row < _size; row++)
        {
            for (int column = 0; column < _size; column++)
            {
                _covariance[row, column] = covariance[row, column] / (deviations[row] * deviations[column]);
                _reflection[row, column] =
                    reflection[row, column] / reflection[column, column] * deviations[column] / deviations[row];
            }
        }

        _drift = Array.ConvertAll(Dense.Multiply(_reflection, _rates), push => -push);
    }

    public double[] Means()
    {
        List<char[]> functions = ListFunctions();
        for (int function = 0; function < functions.Count; function++)
        {
            AddFunction(function, functions[function]);
        }

        double[,] gram = new double[functions.Count, functions.Count];
        double[] onOne = new double[functions.Count];
        string constant = new('\0', _size);
        foreach (KeyValuePair<(int Face, string Degrees), List<(int Function, double Value)>> row in _rows)
        {
            double weight = row.Key.Face == Interior ? 1 : _rates[row.Key.Face];
            (int Function, double Value)[] entries =
            [
                .. row
                    .Value.GroupBy(entry => entry.Function)
                    .Select(same => (same.Key, same.Sum(entry => entry.Value))),
            ];
            foreach ((int function, double value) in entries)
            {
                onOne[function] += row.Key.Degrees == constant ? weight * value : 0;
                Array.ForEach(entries, other => gram[function, other.Function] += weight * value * other.Value);
            }
        }

        double[] coefficients = Dense.Solve(gram, onOne);
        double Projected(string degrees) =>
            _rows[(Interior, degrees)].Sum(entry => entry.Value * coefficients[entry.Function]);
        return
        [
            .. _referenceMeans.Select(
                (mean, axis) =>
                    mean * (1 + Projected(constant.Remove(axis, 1).Insert(axis, "\u0001")) / (1 - Projected(constant)))
            ),
        ];
    }

    /// <summary>The degrees on each axis of every product up to the highest total degree that the budget allows.</summary>
    private List<char[]> ListFunctions()
    {
        List<char[]> functions = [];
        List<char[]> level = [new char[_size]];
        for (int degree = 1; degree <= HighestDegree; degree++)
        {
            level =
            [
                .. level.SelectMany(lower =>
                    Enumerable
                        .Range(0, _size)
                        .Where(axis => axis >= Array.FindLastIndex(lower, part => part > 0))
                        .Select(axis => With(lower, axis, lower[axis] + 1))
                ),
            ];
            if (functions.Count + level.Count > MostFunctions)
            {
                break;
            }

            functions.AddRange(level);
        }

        return functions;
    }

    private static char[] With(char[] degrees, int axis, int degree)
    {
        char[] changed = [.. degrees];
        changed[axis] = (char)degree;
        return changed;
    }

    private void AddFunction(int function, char[] degrees)
    {
        int[] axes = [.. Enumerable.Range(0, _size).Where(axis => degrees[axis] > 0)];
        foreach (int first in axes)
        {
            AddDerivative(Interior, _drift[first], first, -1);
            Array.ForEach(axes, second => AddDerivative(Interior, _covariance[first, second] / 2, first, second));
            for (int face = 0; face < _size; face++)
            {
                AddDerivative(face, _reflection[first, face], first, -1);
            }
        }

        // On each axis the function is L(n) - L(n-1), which is 0 at 0 and has the derivative -L(n-1).
        void AddDerivative(int face, double factor, int first, int second)
        {
            List<(char[] Degrees, double Value)> terms = factor == 0 ? [] : [(degrees, factor)];
            foreach (int axis in axes)
            {
                (int degree, int order, double scale) = (
                    degrees[axis],
                    (axis == first ? 1 : 0) + (axis == second ? 1 : 0),
                    _decays[axis]
                );
                (int Degree, double Value)[] parts = (order, axis == face) switch
                {
                    (0, true) => [],
                    (0, false) => [(degree, 1), (degree - 1, -1)],
                    (1, _) => [(axis == face ? 0 : degree - 1, -scale)],
                    _ => [.. Enumerable.Range(0, degree - 1).Select(lower => (lower, scale * scale))],
                };
                terms =
                [
                    .. terms.SelectMany(term =>
                        parts.Select(part => (With(term.Degrees, axis, part.Degree), term.Value * part.Value))
                    ),
                ];
            }

            foreach ((char[] key, double value) in terms)
            {
                (
                    _rows.TryGetValue((face, new string(key)), out List<(int, double)>? row)
                        ? row
                        : _rows[(face, new string(key))] = []
                ).Add((function, value));
            }
        }
    }
}
