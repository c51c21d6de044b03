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

    public static double[] Subtract(double[] left, double[] right) =>
        [.. left.Select((value, index) => value - right[index])];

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
            for (int column = 0; vector[row] != 0 && column < vector.Length; column++)
            {
                matrix[row, column] += weight * vector[row] * vector[column];
            }
        }
    }

    /// <summary>Gaussian elimination with partial pivoting. The matrix is used up; a singular one gives values that are not finite.</summary>
    public static double[] Solve(double[,] matrix, double[] rightSide)
    {
        int size = rightSide.Length;
        double[] solution = [.. rightSide];
        for (int pivot = 0; pivot < size; pivot++)
        {
            int largest = pivot;
            for (int row = pivot + 1; row < size; row++)
            {
                largest = Math.Abs(matrix[row, pivot]) > Math.Abs(matrix[largest, pivot]) ? row : largest;
            }

            (solution[pivot], solution[largest]) = (solution[largest], solution[pivot]);
            for (int column = pivot; column < size; column++)
            {
                (matrix[pivot, column], matrix[largest, column]) = (matrix[largest, column], matrix[pivot, column]);
            }

            for (int row = pivot + 1; row < size; row++)
            {
                double factor = matrix[row, pivot] / matrix[pivot, pivot];
                solution[row] -= factor * solution[pivot];
                for (int column = pivot + 1; factor != 0 && column < size; column++)
                {
                    matrix[row, column] -= factor * matrix[pivot, column];
                }
            }
        }

        for (int row = size - 1; row >= 0; row--)
        {
            for (int column = row + 1; column < size; column++)
            {
                solution[row] -= matrix[row, column] * solution[column];
            }

            solution[row] /= matrix[row, row];
        }

        return solution;
    }
}
