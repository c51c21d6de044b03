namespace JacksonDsl.Numerics;

/// <summary>Small dense vectors and matrices. The generator links this code, so it cannot lean on a library.</summary>
internal static class Dense
{
    public static double Dot(double[] left, double[] right)
    {
        double sum = 0;
        for (int index = 0; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }

    public static double[] Subtract(double[] left, double[] right)
    {
        double[] difference = new double[left.Length];
        for (int index = 0; index < left.Length; index++)
        {
            difference[index] = left[index] - right[index];
        }

        return difference;
    }

    public static double[] Filled(int length, double value)
    {
        double[] vector = new double[length];
        vector.AsSpan().Fill(value);
        return vector;
    }

    public static double[] Multiply(double[,] matrix, double[] vector)
    {
        double[] product = new double[matrix.GetLength(0)];
        for (int row = 0; row < product.Length; row++)
        {
            for (int column = 0; column < vector.Length; column++)
            {
                product[row] += matrix[row, column] * vector[column];
            }
        }

        return product;
    }

    /// <summary>Adds weight x vector x its transpose.</summary>
    public static void AddOuter(double[,] matrix, double[] vector, double weight)
    {
        for (int row = 0; row < vector.Length; row++)
        {
            if (vector[row] == 0)
            {
                continue;
            }

            for (int column = 0; column < vector.Length; column++)
            {
                matrix[row, column] += weight * vector[row] * vector[column];
            }
        }
    }

    /// <summary>
    /// Gaussian elimination with partial pivoting. The matrix is used up; a singular one gives values that are not
    /// finite.
    /// </summary>
    public static double[] Solve(double[,] matrix, double[] rightSide)
    {
        double[] solution = [.. rightSide];
        for (int pivot = 0; pivot < solution.Length; pivot++)
        {
            RaiseLargestRow(matrix, solution, pivot);
            EliminateBelow(matrix, solution, pivot);
        }

        SubstituteBack(matrix, solution);
        return solution;
    }

    private static void RaiseLargestRow(double[,] matrix, double[] rightSide, int pivot)
    {
        int largest = pivot;
        for (int row = pivot + 1; row < rightSide.Length; row++)
        {
            if (Math.Abs(matrix[row, pivot]) > Math.Abs(matrix[largest, pivot]))
            {
                largest = row;
            }
        }

        (rightSide[pivot], rightSide[largest]) = (rightSide[largest], rightSide[pivot]);
        for (int column = pivot; column < rightSide.Length; column++)
        {
            (matrix[pivot, column], matrix[largest, column]) = (matrix[largest, column], matrix[pivot, column]);
        }
    }

    private static void EliminateBelow(double[,] matrix, double[] rightSide, int pivot)
    {
        for (int row = pivot + 1; row < rightSide.Length; row++)
        {
            double factor = matrix[row, pivot] / matrix[pivot, pivot];
            rightSide[row] -= factor * rightSide[pivot];
            if (factor == 0)
            {
                continue;
            }

            for (int column = pivot + 1; column < rightSide.Length; column++)
            {
                matrix[row, column] -= factor * matrix[pivot, column];
            }
        }
    }

    private static void SubstituteBack(double[,] triangle, double[] solution)
    {
        for (int row = solution.Length - 1; row >= 0; row--)
        {
            for (int column = row + 1; column < solution.Length; column++)
            {
                solution[row] -= triangle[row, column] * solution[column];
            }

            solution[row] /= triangle[row, row];
        }
    }
}
