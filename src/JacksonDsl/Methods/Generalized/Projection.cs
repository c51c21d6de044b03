using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Generalized;

/// <summary>
/// The stationary means of a reflected Brownian motion, by Dai and Harrison's projection (1992). The density, over a
/// product of exponentials, is what is left of 1 after projecting it off the basic adjoint relation's Af for all
/// polynomials f up to a degree. Laguerre polynomials span the same space as monomials, and keep the Gram matrix well
/// conditioned.
/// </summary>
internal sealed class Projection
{
    public const int MostDimensions = 30;

    private const int MostFunctions = 750;
    private const int HighestDegree = 24;

    /// <summary>In place of a face: the inside of the orthant.</summary>
    private const int Interior = -1;

    private const int NoAxis = -1;

    private readonly int _size;
    private readonly double[] _referenceMeans;
    private readonly double[] _decays;
    private readonly double[] _rates;
    private readonly double[] _drift;
    private readonly double[,] _covariance;
    private readonly double[,] _reflection;

    /// <summary>For each orthonormal polynomial, inside or on a face, its coefficient in each Af.</summary>
    private readonly Dictionary<Polynomial, List<Entry>> _rows = [];

    /// <param name="covariance">The covariance, with a positive diagonal.</param>
    /// <param name="reflection">The reflection matrix.</param>
    /// <param name="spare">The rate of pushing at each face, which gives the drift as -reflection x spare.</param>
    /// <param name="referenceMeans">
    /// The means of the exponentials. The projection diverges unless each is over half that of the coordinate's true
    /// tail.
    /// </param>
    public Projection(double[,] covariance, double[,] reflection, double[] spare, double[] referenceMeans)
    {
        _size = spare.Length;
        _referenceMeans = referenceMeans;

        // Each axis is measured in its own standard deviations, and time so that the fastest push has the rate 1.
        double[] deviations = new double[_size];
        _rates = new double[_size];
        for (int axis = 0; axis < _size; axis++)
        {
            deviations[axis] = Math.Sqrt(covariance[axis, axis]);
            _rates[axis] = spare[axis] * reflection[axis, axis] / deviations[axis];
        }

        double fastest = _rates.Max();
        _decays = new double[_size];
        for (int axis = 0; axis < _size; axis++)
        {
            _rates[axis] /= fastest;
            _decays[axis] = deviations[axis] / fastest / referenceMeans[axis];
        }

        _covariance = new double[_size, _size];
        _reflection = new double[_size, _size];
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
        List<Degrees> functions = ListFunctions();
        for (int function = 0; function < functions.Count; function++)
        {
            AddFunction(function, functions[function]);
        }

        double[] coefficients = ProjectOne(functions.Count);
        Degrees constant = Degrees.Constant(_size);
        double mass = 1 - Projected(constant, coefficients);
        double[] means = new double[_size];
        for (int axis = 0; axis < _size; axis++)
        {
            Degrees linear = constant.With(axis, 1);
            means[axis] = _referenceMeans[axis] * (1 + Projected(linear, coefficients) / mass);
        }

        return means;
    }

    /// <summary>One entry for each function. Those of a function are neighbours, since it is added in one go.</summary>
    private static List<Entry> SumByFunction(List<Entry> entries)
    {
        List<Entry> sums = [];
        int index = 0;
        while (index < entries.Count)
        {
            int function = entries[index].Function;
            double sum = 0;
            while (index < entries.Count && entries[index].Function == function)
            {
                sum += entries[index].Value;
                index++;
            }

            sums.Add(new Entry(function, sum));
        }

        return sums;
    }

    /// <summary>Multiplies out, with a factor that is a sum of polynomials on one axis.</summary>
    private static List<Product> Multiply(List<Product> products, int axis, AxisTerm[] factor)
    {
        List<Product> result = [];
        foreach (Product product in products)
        {
            foreach (AxisTerm term in factor)
            {
                result.Add(new Product(product.Degrees.With(axis, term.Degree), product.Value * term.Value));
            }
        }

        return result;
    }

    /// <summary>The multiple of each Af in the projection of 1, from the normal equations.</summary>
    private double[] ProjectOne(int functionCount)
    {
        double[,] gram = new double[functionCount, functionCount];
        double[] onOne = new double[functionCount];
        Degrees constant = Degrees.Constant(_size);
        foreach (KeyValuePair<Polynomial, List<Entry>> row in _rows)
        {
            double weight = row.Key.Face == Interior ? 1 : _rates[row.Key.Face];
            bool isConstant = row.Key.Degrees.Equals(constant);
            List<Entry> entries = SumByFunction(row.Value);
            foreach (Entry entry in entries)
            {
                double weighted = weight * entry.Value;
                if (isConstant)
                {
                    onOne[entry.Function] += weighted;
                }

                foreach (Entry other in entries)
                {
                    gram[entry.Function, other.Function] += weighted * other.Value;
                }
            }
        }

        return Dense.Solve(gram, onOne);
    }

    /// <summary>The coefficient of one of the inside's polynomials in the projection of 1.</summary>
    private double Projected(Degrees degrees, double[] coefficients) =>
        _rows[new Polynomial(Interior, degrees)].Sum(entry => entry.Value * coefficients[entry.Function]);

    /// <summary>Every product up to the highest total degree that the budget allows.</summary>
    private List<Degrees> ListFunctions()
    {
        List<Degrees> functions = [];
        List<Degrees> level = [Degrees.Constant(_size)];
        for (int degree = 1; degree <= HighestDegree; degree++)
        {
            level = NextLevel(level);
            if (functions.Count + level.Count > MostFunctions)
            {
                break;
            }

            functions.AddRange(level);
        }

        return functions;
    }

    /// <summary>
    /// The products of one degree more. Raising no axis before the last used one gives each just once.
    /// </summary>
    private List<Degrees> NextLevel(List<Degrees> level)
    {
        List<Degrees> next = [];
        foreach (Degrees lower in level)
        {
            for (int axis = lower.LastAxis; axis < _size; axis++)
            {
                next.Add(lower.With(axis, lower[axis] + 1));
            }
        }

        return next;
    }

    /// <summary>Records Af: the generator inside, and the derivative along the push on each face.</summary>
    private void AddFunction(int function, Degrees degrees)
    {
        int[] axes = [.. Enumerable.Range(0, _size).Where(axis => degrees[axis] > 0)];
        foreach (int first in axes)
        {
            AddDerivative(new Derivative(Interior, first), _drift[first]);
            foreach (int second in axes)
            {
                AddDerivative(new Derivative(Interior, first, second), _covariance[first, second] / 2);
            }

            for (int face = 0; face < _size; face++)
            {
                AddDerivative(new Derivative(face, first), _reflection[first, face]);
            }
        }

        void AddDerivative(Derivative derivative, double factor)
        {
            if (factor == 0)
            {
                return;
            }

            List<Product> products = [new Product(degrees, factor)];
            foreach (int axis in axes)
            {
                products = Multiply(products, axis, FactorOn(axis, degrees[axis], derivative));
            }

            foreach (Product product in products)
            {
                RowOf(new Polynomial(derivative.Face, product.Degrees)).Add(new Entry(function, product.Value));
            }
        }
    }

    /// <summary>On each axis the function is L(n) - L(n-1), which is 0 at 0 and has the derivative -L(n-1).</summary>
    private AxisTerm[] FactorOn(int axis, int degree, Derivative derivative)
    {
        double decay = _decays[axis];
        bool isByFirst = axis == derivative.First;
        bool isBySecond = axis == derivative.Second;
        bool isAtZero = axis == derivative.Face;
        if (isByFirst && isBySecond)
        {
            return [.. Enumerable.Range(0, degree - 1).Select(lower => new AxisTerm(lower, decay * decay))];
        }

        if (isByFirst || isBySecond)
        {
            // At 0, every Laguerre polynomial is 1.
            int remaining = isAtZero ? 0 : degree - 1;
            return [new AxisTerm(remaining, -decay)];
        }

        if (isAtZero)
        {
            return [];
        }

        return [new AxisTerm(degree, 1), new AxisTerm(degree - 1, -1)];
    }

    private List<Entry> RowOf(Polynomial polynomial)
    {
        if (!_rows.TryGetValue(polynomial, out List<Entry>? row))
        {
            row = [];
            _rows.Add(polynomial, row);
        }

        return row;
    }

    /// <summary>A product of Laguerre polynomials, inside or on a face.</summary>
    private readonly record struct Polynomial(int Face, Degrees Degrees);

    /// <summary>A part of a polynomial's coefficient in the Af of one function.</summary>
    private readonly record struct Entry(int Function, double Value);

    /// <summary>A derivative by one axis or by two, taken inside or on a face.</summary>
    private readonly record struct Derivative(int Face, int First, int Second = NoAxis);

    /// <summary>A multiple of one Laguerre polynomial.</summary>
    private readonly record struct AxisTerm(int Degree, double Value);

    /// <summary>A multiple of a product of them.</summary>
    private readonly record struct Product(Degrees Degrees, double Value);
}
