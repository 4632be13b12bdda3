using Htw.Cli.Advising;

namespace Htw.Sql.Tests.Advising;

public class SqlScriptTests
{
    [Theory]
    [InlineData("SELECT 1;;SELECT 2", "SELECT 1", "SELECT 2")]
    [InlineData("-- it's; one\nSELECT 1 -- two;\n; /* ; /* ; */ ; */", "SELECT 1")]
    [InlineData("SELECT ';', 'it''s;', \"a;\"\"b\"; SELECT 2", "SELECT ';', 'it''s;', \"a;\"\"b\"", "SELECT 2")]
    [InlineData(@"SELECT E'\';', '\'; SELECT 2", @"SELECT E'\';', '\'", "SELECT 2")]
    [InlineData(@"SELECT date'\'; SELECT 2", @"SELECT date'\'", "SELECT 2")]
    [InlineData("SELECT $a$;$$;$a$, $1, a$b$; SELECT $$;$$", "SELECT $a$;$$;$a$, $1, a$b$", "SELECT $$;$$")]
    [InlineData("SELECT 'a;\nb'; SELECT 2", "SELECT 'a;\nb'", "SELECT 2")]
    [InlineData("\\timing on\r\nSELECT 1 \\g\r\nSELECT 2;\r\n", "SELECT 1", "SELECT 2")]
    [InlineData("COPY t FROM stdin;\nit's; SELECT 1\n\\.\nSELECT 2", "COPY t FROM stdin", "SELECT 2")]
    [InlineData("CREATE f() BEGIN ATOMIC SELECT CASE END; END; SELECT 2", "CREATE f() BEGIN ATOMIC SELECT CASE END; END", "SELECT 2")]
    [InlineData(" \n-- nothing")]
    public void A_script_is_cut_where_psql_cuts_it(string script, params string[] statements) =>
        Assert.Equal(statements, SqlScript.Split(script).Select(statement => statement.Sql));

    [Theory]
    [InlineData("SELECT (1")]
    [InlineData("SELECT 'a")]
    [InlineData("SELECT \"a")]
    [InlineData("SELECT $$a")]
    [InlineData("SELECT /* a")]
    public void A_statement_that_leaves_something_open_takes_no_other_with_it(string broken)
    {
        var statements = SqlScript.Split($"{broken};\nSELECT 'b', \"c\";\n\nSELECT 3;\n");
        Assert.Equal([(broken, 1), ("SELECT 'b', \"c\"", 2), ("SELECT 3", 4)], statements.Select(one => (one.Sql, one.Line)));
    }

    [Theory]
    [InlineData("(select 1) union values (2)", true)]
    [InlineData("WITH t AS (TABLE u) SELECT 'delete from', t.into, substring(a FOR 2) FROM t", true)]
    [InlineData("SELECT 1 INTO t", false)]
    [InlineData("SELECT * FROM t FOR NO KEY UPDATE", false)]
    [InlineData("WITH gone AS (DELETE FROM t RETURNING *) SELECT * FROM gone", false)]
    [InlineData("WITH changed AS (UPDATE t SET a = 1 RETURNING *) SELECT * FROM changed", false)]
    [InlineData("WITH t AS (SELECT 1) INSERT INTO u TABLE t", false)]
    [InlineData("WITH t AS (SELECT 1) UPDATE u SET a = 1", false)]
    [InlineData("EXPLAIN ANALYZE SELECT 1", false)]
    [InlineData("CALL tidy()", false)]
    public void Only_a_statement_that_reads_is_a_query(string sql, bool isQuery) =>
        Assert.Equal(isQuery, SqlScript.Split(sql).Single().IsQuery);
}
