import django.core.validators
import django.db.models.deletion
import django.db.models.functions.comparison
import django.utils.timezone
import simple_history.models
from django.conf import settings
from django.db import migrations, models

import assessment.models.stocks
from sampling.migrations._tables import CreateTables

TABLES = [
    migrations.CreateModel(
        name="Analysis",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            (
                "method_name",
                models.CharField(choices=assessment.models.stocks.method_choices, max_length=40, verbose_name="method"),
            ),
            (
                "name",
                models.CharField(
                    blank=True,
                    help_text="Needed only to tell apart analyses with the same method.",
                    max_length=120,
                    verbose_name="name",
                ),
            ),
            (
                "gear_kind",
                models.CharField(
                    blank=True,
                    choices=[("trap", "trap"), ("diving", "diving"), ("gillnet", "gillnet")],
                    help_text="CPUE needs one. With none, a method that must keep gears apart takes the most sampled.",
                    max_length=10,
                    verbose_name="gear",
                ),
            ),
            (
                "sex",
                models.CharField(
                    blank=True,
                    choices=[("M", "male"), ("F", "female")],
                    help_text="Leave it empty for both sexes.",
                    max_length=1,
                    verbose_name="sex",
                ),
            ),
            (
                "first_year",
                models.PositiveSmallIntegerField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="from year",
                ),
            ),
            (
                "last_year",
                models.PositiveSmallIntegerField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="to year",
                ),
            ),
            (
                "months",
                models.CharField(
                    blank=True,
                    help_text="By number, such as “2-5”. Empty takes them all or, for maturity, the spawning months.",
                    max_length=40,
                    validators=[assessment.models.stocks.validate_months],
                    verbose_name="months",
                ),
            ),
            ("settings", models.JSONField(blank=True, default=dict, verbose_name="settings")),
            ("active", models.BooleanField(default=True, verbose_name="rerun automatically")),
        ],
        options={
            "verbose_name": "analysis",
            "verbose_name_plural": "analyses",
            "ordering": ("pk",),
        },
    ),
    migrations.CreateModel(
        name="Derivation",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("name", models.CharField(max_length=20)),
            ("content", models.BinaryField()),
            ("simulated", models.BooleanField()),
            ("as_of", models.DateTimeField()),
        ],
        options={
            "verbose_name": "derived table",
            "verbose_name_plural": "derived tables",
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="Fecundity",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("source", models.CharField(max_length=300, verbose_name="source")),
            ("comment", models.TextField(blank=True, verbose_name="comment")),
            ("active", models.BooleanField(default=True, verbose_name="in use")),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            (
                "measure",
                models.CharField(
                    choices=[
                        ("cephalothorax_mm", "cephalothorax (mm)"),
                        ("tail_mm", "tail length (mm)"),
                        ("total_mm", "total length (mm)"),
                    ],
                    max_length=20,
                    verbose_name="kind of length",
                ),
            ),
            (
                "form",
                models.CharField(
                    choices=[("power", "ln y = a + b ln x"), ("linear", "y = a + b x")],
                    default="linear",
                    max_length=6,
                    verbose_name="equation",
                ),
            ),
            ("a", models.FloatField(verbose_name="a")),
            (
                "b",
                models.FloatField(
                    help_text="For eggs (y) from millimetres (x).",
                    validators=[
                        django.core.validators.MinValueValidator(0.001),
                        django.core.validators.MaxValueValidator(1000000),
                    ],
                    verbose_name="b",
                ),
            ),
        ],
        options={
            "verbose_name": "fecundity",
            "verbose_name_plural": "fecundities",
            "ordering": ("pk",),
            "abstract": False,
        },
    ),
    migrations.CreateModel(
        name="GrowthCurve",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("source", models.CharField(max_length=300, verbose_name="source")),
            ("comment", models.TextField(blank=True, verbose_name="comment")),
            ("active", models.BooleanField(default=True, verbose_name="in use")),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            (
                "sex",
                models.CharField(
                    blank=True,
                    choices=[("M", "male"), ("F", "female")],
                    help_text="Leave it empty for both sexes.",
                    max_length=1,
                    verbose_name="sex",
                ),
            ),
            (
                "measure",
                models.CharField(
                    choices=[
                        ("cephalothorax_mm", "cephalothorax (mm)"),
                        ("tail_mm", "tail length (mm)"),
                        ("total_mm", "total length (mm)"),
                    ],
                    max_length=20,
                    verbose_name="kind of length",
                ),
            ),
            (
                "linf_mm",
                models.FloatField(
                    validators=[
                        django.core.validators.MinValueValidator(10),
                        django.core.validators.MaxValueValidator(2000),
                    ],
                    verbose_name="L∞ (mm)",
                ),
            ),
            (
                "k",
                models.FloatField(
                    validators=[
                        django.core.validators.MinValueValidator(0.01),
                        django.core.validators.MaxValueValidator(5),
                    ],
                    verbose_name="K (per year)",
                ),
            ),
            (
                "t0",
                models.FloatField(
                    default=0,
                    validators=[
                        django.core.validators.MinValueValidator(-5),
                        django.core.validators.MaxValueValidator(5),
                    ],
                    verbose_name="t0 (years)",
                ),
            ),
            (
                "uncertainty",
                models.FloatField(
                    blank=True,
                    help_text="A coefficient of variation, such as 0.1. LBSPR takes it where it exceeds the usual 0.05.",
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0),
                        django.core.validators.MaxValueValidator(1),
                    ],
                    verbose_name="uncertainty of L∞",
                ),
            ),
        ],
        options={
            "verbose_name": "growth curve",
            "verbose_name_plural": "growth curves",
            "ordering": ("pk",),
            "abstract": False,
        },
    ),
    migrations.CreateModel(
        name="HistoricalAnalysis",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            (
                "method_name",
                models.CharField(choices=assessment.models.stocks.method_choices, max_length=40, verbose_name="method"),
            ),
            (
                "name",
                models.CharField(
                    blank=True,
                    help_text="Needed only to tell apart analyses with the same method.",
                    max_length=120,
                    verbose_name="name",
                ),
            ),
            (
                "gear_kind",
                models.CharField(
                    blank=True,
                    choices=[("trap", "trap"), ("diving", "diving"), ("gillnet", "gillnet")],
                    help_text="CPUE needs one. With none, a method that must keep gears apart takes the most sampled.",
                    max_length=10,
                    verbose_name="gear",
                ),
            ),
            (
                "sex",
                models.CharField(
                    blank=True,
                    choices=[("M", "male"), ("F", "female")],
                    help_text="Leave it empty for both sexes.",
                    max_length=1,
                    verbose_name="sex",
                ),
            ),
            (
                "first_year",
                models.PositiveSmallIntegerField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="from year",
                ),
            ),
            (
                "last_year",
                models.PositiveSmallIntegerField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="to year",
                ),
            ),
            (
                "months",
                models.CharField(
                    blank=True,
                    help_text="By number, such as “2-5”. Empty takes them all or, for maturity, the spawning months.",
                    max_length=40,
                    validators=[assessment.models.stocks.validate_months],
                    verbose_name="months",
                ),
            ),
            ("settings", models.JSONField(blank=True, default=dict, verbose_name="settings")),
            ("active", models.BooleanField(default=True, verbose_name="rerun automatically")),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
        ],
        options={
            "verbose_name": "historical analysis",
            "verbose_name_plural": "historical analyses",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="HistoricalFecundity",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            ("source", models.CharField(max_length=300, verbose_name="source")),
            ("comment", models.TextField(blank=True, verbose_name="comment")),
            ("active", models.BooleanField(default=True, verbose_name="in use")),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            (
                "measure",
                models.CharField(
                    choices=[
                        ("cephalothorax_mm", "cephalothorax (mm)"),
                        ("tail_mm", "tail length (mm)"),
                        ("total_mm", "total length (mm)"),
                    ],
                    max_length=20,
                    verbose_name="kind of length",
                ),
            ),
            (
                "form",
                models.CharField(
                    choices=[("power", "ln y = a + b ln x"), ("linear", "y = a + b x")],
                    default="linear",
                    max_length=6,
                    verbose_name="equation",
                ),
            ),
            ("a", models.FloatField(verbose_name="a")),
            (
                "b",
                models.FloatField(
                    help_text="For eggs (y) from millimetres (x).",
                    validators=[
                        django.core.validators.MinValueValidator(0.001),
                        django.core.validators.MaxValueValidator(1000000),
                    ],
                    verbose_name="b",
                ),
            ),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
        ],
        options={
            "verbose_name": "historical fecundity",
            "verbose_name_plural": "historical fecundities",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="HistoricalGrowthCurve",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            ("source", models.CharField(max_length=300, verbose_name="source")),
            ("comment", models.TextField(blank=True, verbose_name="comment")),
            ("active", models.BooleanField(default=True, verbose_name="in use")),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            (
                "sex",
                models.CharField(
                    blank=True,
                    choices=[("M", "male"), ("F", "female")],
                    help_text="Leave it empty for both sexes.",
                    max_length=1,
                    verbose_name="sex",
                ),
            ),
            (
                "measure",
                models.CharField(
                    choices=[
                        ("cephalothorax_mm", "cephalothorax (mm)"),
                        ("tail_mm", "tail length (mm)"),
                        ("total_mm", "total length (mm)"),
                    ],
                    max_length=20,
                    verbose_name="kind of length",
                ),
            ),
            (
                "linf_mm",
                models.FloatField(
                    validators=[
                        django.core.validators.MinValueValidator(10),
                        django.core.validators.MaxValueValidator(2000),
                    ],
                    verbose_name="L∞ (mm)",
                ),
            ),
            (
                "k",
                models.FloatField(
                    validators=[
                        django.core.validators.MinValueValidator(0.01),
                        django.core.validators.MaxValueValidator(5),
                    ],
                    verbose_name="K (per year)",
                ),
            ),
            (
                "t0",
                models.FloatField(
                    default=0,
                    validators=[
                        django.core.validators.MinValueValidator(-5),
                        django.core.validators.MaxValueValidator(5),
                    ],
                    verbose_name="t0 (years)",
                ),
            ),
            (
                "uncertainty",
                models.FloatField(
                    blank=True,
                    help_text="A coefficient of variation, such as 0.1. LBSPR takes it where it exceeds the usual 0.05.",
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0),
                        django.core.validators.MaxValueValidator(1),
                    ],
                    verbose_name="uncertainty of L∞",
                ),
            ),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
        ],
        options={
            "verbose_name": "historical growth curve",
            "verbose_name_plural": "historical growth curves",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="HistoricalMaturityOgive",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            ("source", models.CharField(max_length=300, verbose_name="source")),
            ("comment", models.TextField(blank=True, verbose_name="comment")),
            ("active", models.BooleanField(default=True, verbose_name="in use")),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            (
                "measure",
                models.CharField(
                    choices=[
                        ("cephalothorax_mm", "cephalothorax (mm)"),
                        ("tail_mm", "tail length (mm)"),
                        ("total_mm", "total length (mm)"),
                    ],
                    max_length=20,
                    verbose_name="kind of length",
                ),
            ),
            (
                "l50_mm",
                models.FloatField(
                    validators=[
                        django.core.validators.MinValueValidator(10),
                        django.core.validators.MaxValueValidator(2000),
                    ],
                    verbose_name="L50 (mm)",
                ),
            ),
            (
                "l90_mm",
                models.FloatField(
                    blank=True,
                    help_text="LBSPR needs it.",
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(10),
                        django.core.validators.MaxValueValidator(2000),
                    ],
                    verbose_name="L90 (mm)",
                ),
            ),
            (
                "year",
                models.PositiveSmallIntegerField(
                    blank=True,
                    help_text="An analysis takes the ogive nearest in time.",
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="year",
                ),
            ),
            (
                "uncertainty",
                models.FloatField(
                    blank=True,
                    help_text="A coefficient of variation, such as 0.1. LBSPR takes it where it exceeds the usual 0.05.",
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0),
                        django.core.validators.MaxValueValidator(1),
                    ],
                    verbose_name="uncertainty of L50",
                ),
            ),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
        ],
        options={
            "verbose_name": "historical maturity ogive",
            "verbose_name_plural": "historical maturity ogives",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="HistoricalNaturalMortality",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            ("source", models.CharField(max_length=300, verbose_name="source")),
            ("comment", models.TextField(blank=True, verbose_name="comment")),
            ("active", models.BooleanField(default=True, verbose_name="in use")),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            (
                "sex",
                models.CharField(
                    blank=True,
                    choices=[("M", "male"), ("F", "female")],
                    help_text="Leave it empty for both sexes.",
                    max_length=1,
                    verbose_name="sex",
                ),
            ),
            (
                "value",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.01),
                        django.core.validators.MaxValueValidator(5),
                    ],
                    verbose_name="M (per year)",
                ),
            ),
            (
                "lowest",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.01),
                        django.core.validators.MaxValueValidator(5),
                    ],
                    verbose_name="lowest M",
                ),
            ),
            (
                "highest",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.01),
                        django.core.validators.MaxValueValidator(5),
                    ],
                    verbose_name="highest M",
                ),
            ),
            (
                "m_k",
                models.FloatField(
                    blank=True,
                    help_text="Only if the source worked M out from K. With another growth curve, M then follows its K.",
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.1),
                        django.core.validators.MaxValueValidator(10),
                    ],
                    verbose_name="M/K",
                ),
            ),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
        ],
        options={
            "verbose_name": "historical natural mortality",
            "verbose_name_plural": "historical natural mortalities",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="HistoricalPublishedValue",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            (
                "quantity",
                models.CharField(
                    help_text="Its name in the method's results, such as “l50” or “z”.",
                    max_length=40,
                    verbose_name="estimate",
                ),
            ),
            (
                "year",
                models.PositiveSmallIntegerField(
                    blank=True,
                    help_text="Leave it empty for all the years together.",
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="year",
                ),
            ),
            (
                "value",
                models.FloatField(
                    help_text="In the unit of the results. A share of 44% is 0.44.", verbose_name="value"
                ),
            ),
            ("source", models.CharField(max_length=300, verbose_name="source")),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
        ],
        options={
            "verbose_name": "historical published value",
            "verbose_name_plural": "historical published values to compare with",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="HistoricalSpawningSeason",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            ("source", models.CharField(max_length=300, verbose_name="source")),
            ("comment", models.TextField(blank=True, verbose_name="comment")),
            ("active", models.BooleanField(default=True, verbose_name="in use")),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            (
                "months",
                models.CharField(
                    help_text="By number, such as “2-5” or “11-1, 7”.",
                    max_length=40,
                    validators=[assessment.models.stocks.validate_months],
                    verbose_name="months",
                ),
            ),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
        ],
        options={
            "verbose_name": "historical spawning season",
            "verbose_name_plural": "historical spawning seasons",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="HistoricalStock",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            ("name_pt", models.CharField(max_length=120, verbose_name="name in Portuguese")),
            ("name_en", models.CharField(max_length=120, verbose_name="name in English")),
            (
                "slug",
                models.SlugField(
                    help_text="Used in commands and in the address of reports. It cannot be changed.",
                    verbose_name="short name",
                ),
            ),
            (
                "weight_basis",
                models.CharField(
                    choices=[("whole", "whole weight"), ("tail", "tail weight")],
                    help_text="Of the catch, and so of the limit.",
                    max_length=5,
                    verbose_name="weight basis",
                ),
            ),
            (
                "historical",
                models.BooleanField(
                    default=False,
                    help_text="Its reports will say that they are not advice for today's fishery.",
                    verbose_name="historical",
                ),
            ),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            (
                "average_overlaps",
                models.BooleanField(
                    default=False,
                    help_text="For series that are rival estimates of the same catch. Otherwise a year may be in only one.",
                    verbose_name="average overlapping catch series",
                ),
            ),
            (
                "states",
                models.CharField(
                    blank=True,
                    help_text="Only the records and exports of these states count, such as “CE RN PB”. Empty takes them all.",
                    max_length=90,
                    validators=[
                        django.core.validators.RegexValidator(
                            "^[A-Z]{2}(,? [A-Z]{2})*\\Z", "Write them as in “CE RN PB”."
                        )
                    ],
                    verbose_name="states",
                ),
            ),
            (
                "first_year",
                models.PositiveSmallIntegerField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="records from year",
                ),
            ),
            (
                "last_year",
                models.PositiveSmallIntegerField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="records to year",
                ),
            ),
            (
                "export_share",
                models.FloatField(
                    default=0.9,
                    help_text="Kinas, Sant'Ana & Aragão (2020) take 0.9.",
                    validators=[
                        django.core.validators.MinValueValidator(0.01),
                        django.core.validators.MaxValueValidator(1),
                    ],
                    verbose_name="share of the catch that is exported",
                ),
            ),
            (
                "export_year_start",
                models.PositiveSmallIntegerField(
                    default=1,
                    help_text="With 5, what is exported from January to April counts as the catch of the year before.",
                    validators=[
                        django.core.validators.MinValueValidator(1),
                        django.core.validators.MaxValueValidator(12),
                    ],
                    verbose_name="first month of a year's exports",
                ),
            ),
            (
                "unstated_exports",
                models.CharField(
                    blank=True,
                    choices=[("whole", "whole"), ("tail", "tails")],
                    help_text="While this is empty, a year with such exports has no catch from exports.",
                    max_length=5,
                    verbose_name="exports of no stated form are",
                ),
            ),
            (
                "grade_stand_ins",
                models.CharField(
                    blank=True,
                    default="PB=RN *=CE",
                    help_text="For a state with no grades of its own, the state whose grades it takes. * is any other.",
                    max_length=200,
                    validators=[
                        django.core.validators.RegexValidator(
                            "^(([A-Z]{2}|\\*)=[A-Z]{2} ?)*\\Z", "Write them as in “PB=RN *=CE”."
                        )
                    ],
                    verbose_name="stand-ins for grades",
                ),
            ),
            ("description_pt", models.TextField(blank=True, verbose_name="description in Portuguese")),
            ("description_en", models.TextField(blank=True, verbose_name="description in English")),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
        ],
        options={
            "verbose_name": "historical stock",
            "verbose_name_plural": "historical stocks",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="HistoricalStockCatch",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            (
                "first_year",
                models.PositiveSmallIntegerField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="from year",
                ),
            ),
            (
                "last_year",
                models.PositiveSmallIntegerField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="to year",
                ),
            ),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
        ],
        options={
            "verbose_name": "historical catch series used",
            "verbose_name_plural": "historical sources of catch",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="HistoricalStockIndex",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            (
                "first_year",
                models.PositiveSmallIntegerField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="from year",
                ),
            ),
            (
                "last_year",
                models.PositiveSmallIntegerField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="to year",
                ),
            ),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
        ],
        options={
            "verbose_name": "historical abundance index used",
            "verbose_name_plural": "historical abundance indices used",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="HistoricalSuppliedTable",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            ("name", models.CharField(editable=False, max_length=40)),
            ("rows", models.JSONField(editable=False)),
            ("file_name", models.CharField(blank=True, max_length=255, verbose_name="file in use")),
            (
                "measure",
                models.CharField(
                    blank=True,
                    choices=[
                        ("cephalothorax_mm", "cephalothorax (mm)"),
                        ("tail_mm", "tail length (mm)"),
                        ("total_mm", "total length (mm)"),
                    ],
                    help_text="For a table that has lengths.",
                    max_length=20,
                    verbose_name="kind of length",
                ),
            ),
            ("source", models.CharField(max_length=300, verbose_name="source")),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
        ],
        options={
            "verbose_name": "historical table for an analysis",
            "verbose_name_plural": "historical tables for analyses",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="MaturityOgive",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("source", models.CharField(max_length=300, verbose_name="source")),
            ("comment", models.TextField(blank=True, verbose_name="comment")),
            ("active", models.BooleanField(default=True, verbose_name="in use")),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            (
                "measure",
                models.CharField(
                    choices=[
                        ("cephalothorax_mm", "cephalothorax (mm)"),
                        ("tail_mm", "tail length (mm)"),
                        ("total_mm", "total length (mm)"),
                    ],
                    max_length=20,
                    verbose_name="kind of length",
                ),
            ),
            (
                "l50_mm",
                models.FloatField(
                    validators=[
                        django.core.validators.MinValueValidator(10),
                        django.core.validators.MaxValueValidator(2000),
                    ],
                    verbose_name="L50 (mm)",
                ),
            ),
            (
                "l90_mm",
                models.FloatField(
                    blank=True,
                    help_text="LBSPR needs it.",
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(10),
                        django.core.validators.MaxValueValidator(2000),
                    ],
                    verbose_name="L90 (mm)",
                ),
            ),
            (
                "year",
                models.PositiveSmallIntegerField(
                    blank=True,
                    help_text="An analysis takes the ogive nearest in time.",
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="year",
                ),
            ),
            (
                "uncertainty",
                models.FloatField(
                    blank=True,
                    help_text="A coefficient of variation, such as 0.1. LBSPR takes it where it exceeds the usual 0.05.",
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0),
                        django.core.validators.MaxValueValidator(1),
                    ],
                    verbose_name="uncertainty of L50",
                ),
            ),
        ],
        options={
            "verbose_name": "maturity ogive",
            "verbose_name_plural": "maturity ogives",
            "ordering": ("pk",),
            "abstract": False,
        },
    ),
    migrations.CreateModel(
        name="NaturalMortality",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("source", models.CharField(max_length=300, verbose_name="source")),
            ("comment", models.TextField(blank=True, verbose_name="comment")),
            ("active", models.BooleanField(default=True, verbose_name="in use")),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            (
                "sex",
                models.CharField(
                    blank=True,
                    choices=[("M", "male"), ("F", "female")],
                    help_text="Leave it empty for both sexes.",
                    max_length=1,
                    verbose_name="sex",
                ),
            ),
            (
                "value",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.01),
                        django.core.validators.MaxValueValidator(5),
                    ],
                    verbose_name="M (per year)",
                ),
            ),
            (
                "lowest",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.01),
                        django.core.validators.MaxValueValidator(5),
                    ],
                    verbose_name="lowest M",
                ),
            ),
            (
                "highest",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.01),
                        django.core.validators.MaxValueValidator(5),
                    ],
                    verbose_name="highest M",
                ),
            ),
            (
                "m_k",
                models.FloatField(
                    blank=True,
                    help_text="Only if the source worked M out from K. With another growth curve, M then follows its K.",
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.1),
                        django.core.validators.MaxValueValidator(10),
                    ],
                    verbose_name="M/K",
                ),
            ),
        ],
        options={
            "verbose_name": "natural mortality",
            "verbose_name_plural": "natural mortalities",
            "ordering": ("pk",),
            "abstract": False,
        },
    ),
    migrations.CreateModel(
        name="PendingDerivation",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("first_change_at", models.DateTimeField()),
            ("last_change_at", models.DateTimeField()),
        ],
        options={
            "verbose_name": "pending recalculation",
            "abstract": False,
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="PendingRerun",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("first_change_at", models.DateTimeField()),
            ("last_change_at", models.DateTimeField()),
        ],
        options={
            "verbose_name": "pending rerun",
            "abstract": False,
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="PublishedValue",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            (
                "quantity",
                models.CharField(
                    help_text="Its name in the method's results, such as “l50” or “z”.",
                    max_length=40,
                    verbose_name="estimate",
                ),
            ),
            (
                "year",
                models.PositiveSmallIntegerField(
                    blank=True,
                    help_text="Leave it empty for all the years together.",
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="year",
                ),
            ),
            (
                "value",
                models.FloatField(
                    help_text="In the unit of the results. A share of 44% is 0.44.", verbose_name="value"
                ),
            ),
            ("source", models.CharField(max_length=300, verbose_name="source")),
        ],
        options={
            "verbose_name": "published value",
            "verbose_name_plural": "published values to compare with",
            "ordering": ("pk",),
        },
    ),
    migrations.CreateModel(
        name="Review",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            (
                "decision",
                models.CharField(choices=[("approved", "Approved"), ("rejected", "Rejected")], max_length=10),
            ),
            ("comment", models.TextField(blank=True)),
            ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
        ],
        options={
            "verbose_name": "review",
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="Run",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("settings", models.JSONField()),
            ("records_as_of", models.DateTimeField(default=django.utils.timezone.now)),
            ("seed", models.PositiveIntegerField(null=True)),
            ("method_version", models.PositiveSmallIntegerField()),
            ("package_versions", models.JSONField(default=dict)),
            (
                "state",
                models.CharField(
                    choices=[
                        ("queued", "Queued"),
                        ("running", "Running"),
                        ("finished", "Finished"),
                        ("failed", "Interrupted by a fault"),
                        ("replaced", "Replaced before it ran"),
                        ("cancelled", "Cancelled"),
                    ],
                    db_index=True,
                    default="queued",
                    max_length=10,
                ),
            ),
            ("attempts", models.PositiveSmallIntegerField(default=0)),
            ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ("touched_at", models.DateTimeField(default=django.utils.timezone.now)),
            ("started_at", models.DateTimeField(null=True)),
            ("finished_at", models.DateTimeField(null=True)),
            ("message_json", models.JSONField(null=True)),
            ("result_json", models.JSONField(null=True)),
        ],
        options={
            "verbose_name": "run",
            "verbose_name_plural": "runs",
            "ordering": ("-pk",),
            "permissions": (
                ("review_run", "Can approve or reject a run"),
                ("start_run", "Can run an analysis again"),
            ),
            "default_permissions": ("view",),
        },
    ),
    migrations.CreateModel(
        name="RunFile",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("name", models.CharField(max_length=60)),
            ("content", models.BinaryField()),
        ],
        options={
            "verbose_name": "file of a run",
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="Snapshot",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("sha256", models.CharField(max_length=64, unique=True)),
            ("content", models.BinaryField()),
            ("outline_json", models.TextField()),
            ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
        ],
        options={
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="SpawningSeason",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("source", models.CharField(max_length=300, verbose_name="source")),
            ("comment", models.TextField(blank=True, verbose_name="comment")),
            ("active", models.BooleanField(default=True, verbose_name="in use")),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            (
                "months",
                models.CharField(
                    help_text="By number, such as “2-5” or “11-1, 7”.",
                    max_length=40,
                    validators=[assessment.models.stocks.validate_months],
                    verbose_name="months",
                ),
            ),
        ],
        options={
            "verbose_name": "spawning season",
            "verbose_name_plural": "spawning seasons",
            "ordering": ("pk",),
            "abstract": False,
        },
    ),
    migrations.CreateModel(
        name="Stock",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("name_pt", models.CharField(max_length=120, verbose_name="name in Portuguese")),
            ("name_en", models.CharField(max_length=120, verbose_name="name in English")),
            (
                "slug",
                models.SlugField(
                    help_text="Used in commands and in the address of reports. It cannot be changed.",
                    unique=True,
                    verbose_name="short name",
                ),
            ),
            (
                "weight_basis",
                models.CharField(
                    choices=[("whole", "whole weight"), ("tail", "tail weight")],
                    help_text="Of the catch, and so of the limit.",
                    max_length=5,
                    verbose_name="weight basis",
                ),
            ),
            (
                "historical",
                models.BooleanField(
                    default=False,
                    help_text="Its reports will say that they are not advice for today's fishery.",
                    verbose_name="historical",
                ),
            ),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            (
                "average_overlaps",
                models.BooleanField(
                    default=False,
                    help_text="For series that are rival estimates of the same catch. Otherwise a year may be in only one.",
                    verbose_name="average overlapping catch series",
                ),
            ),
            (
                "states",
                models.CharField(
                    blank=True,
                    help_text="Only the records and exports of these states count, such as “CE RN PB”. Empty takes them all.",
                    max_length=90,
                    validators=[
                        django.core.validators.RegexValidator(
                            "^[A-Z]{2}(,? [A-Z]{2})*\\Z", "Write them as in “CE RN PB”."
                        )
                    ],
                    verbose_name="states",
                ),
            ),
            (
                "first_year",
                models.PositiveSmallIntegerField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="records from year",
                ),
            ),
            (
                "last_year",
                models.PositiveSmallIntegerField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="records to year",
                ),
            ),
            (
                "export_share",
                models.FloatField(
                    default=0.9,
                    help_text="Kinas, Sant'Ana & Aragão (2020) take 0.9.",
                    validators=[
                        django.core.validators.MinValueValidator(0.01),
                        django.core.validators.MaxValueValidator(1),
                    ],
                    verbose_name="share of the catch that is exported",
                ),
            ),
            (
                "export_year_start",
                models.PositiveSmallIntegerField(
                    default=1,
                    help_text="With 5, what is exported from January to April counts as the catch of the year before.",
                    validators=[
                        django.core.validators.MinValueValidator(1),
                        django.core.validators.MaxValueValidator(12),
                    ],
                    verbose_name="first month of a year's exports",
                ),
            ),
            (
                "unstated_exports",
                models.CharField(
                    blank=True,
                    choices=[("whole", "whole"), ("tail", "tails")],
                    help_text="While this is empty, a year with such exports has no catch from exports.",
                    max_length=5,
                    verbose_name="exports of no stated form are",
                ),
            ),
            (
                "grade_stand_ins",
                models.CharField(
                    blank=True,
                    default="PB=RN *=CE",
                    help_text="For a state with no grades of its own, the state whose grades it takes. * is any other.",
                    max_length=200,
                    validators=[
                        django.core.validators.RegexValidator(
                            "^(([A-Z]{2}|\\*)=[A-Z]{2} ?)*\\Z", "Write them as in “PB=RN *=CE”."
                        )
                    ],
                    verbose_name="stand-ins for grades",
                ),
            ),
            ("description_pt", models.TextField(blank=True, verbose_name="description in Portuguese")),
            ("description_en", models.TextField(blank=True, verbose_name="description in English")),
        ],
        options={
            "verbose_name": "stock",
            "verbose_name_plural": "stocks",
            "ordering": ("slug",),
        },
    ),
    migrations.CreateModel(
        name="StockCatch",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            (
                "first_year",
                models.PositiveSmallIntegerField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="from year",
                ),
            ),
            (
                "last_year",
                models.PositiveSmallIntegerField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="to year",
                ),
            ),
        ],
        options={
            "verbose_name": "catch series used",
            "verbose_name_plural": "sources of catch",
            "ordering": ("pk",),
            "abstract": False,
        },
    ),
    migrations.CreateModel(
        name="StockIndex",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            (
                "first_year",
                models.PositiveSmallIntegerField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="from year",
                ),
            ),
            (
                "last_year",
                models.PositiveSmallIntegerField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="to year",
                ),
            ),
        ],
        options={
            "verbose_name": "abundance index used",
            "verbose_name_plural": "abundance indices used",
            "ordering": ("pk",),
            "abstract": False,
        },
    ),
    migrations.CreateModel(
        name="SuppliedTable",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("name", models.CharField(editable=False, max_length=40)),
            ("rows", models.JSONField(editable=False)),
            ("file_name", models.CharField(blank=True, max_length=255, verbose_name="file in use")),
            (
                "measure",
                models.CharField(
                    blank=True,
                    choices=[
                        ("cephalothorax_mm", "cephalothorax (mm)"),
                        ("tail_mm", "tail length (mm)"),
                        ("total_mm", "total length (mm)"),
                    ],
                    help_text="For a table that has lengths.",
                    max_length=20,
                    verbose_name="kind of length",
                ),
            ),
            ("source", models.CharField(max_length=300, verbose_name="source")),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
        ],
        options={
            "verbose_name": "table for an analysis",
            "verbose_name_plural": "tables for analyses",
            "ordering": ("pk",),
        },
    ),
    migrations.AddField(
        model_name="fecundity",
        name="species",
        field=models.ForeignKey(
            on_delete=django.db.models.deletion.PROTECT,
            related_name="+",
            to="sampling.species",
            verbose_name="species",
        ),
    ),
    migrations.AddField(
        model_name="growthcurve",
        name="species",
        field=models.ForeignKey(
            on_delete=django.db.models.deletion.PROTECT,
            related_name="+",
            to="sampling.species",
            verbose_name="species",
        ),
    ),
    migrations.AddField(
        model_name="historicalanalysis",
        name="history_user",
        field=models.ForeignKey(
            null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to=settings.AUTH_USER_MODEL
        ),
    ),
    migrations.AddField(
        model_name="historicalfecundity",
        name="history_user",
        field=models.ForeignKey(
            null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to=settings.AUTH_USER_MODEL
        ),
    ),
    migrations.AddField(
        model_name="historicalfecundity",
        name="species",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="sampling.species",
            verbose_name="species",
        ),
    ),
    migrations.AddField(
        model_name="historicalgrowthcurve",
        name="history_user",
        field=models.ForeignKey(
            null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to=settings.AUTH_USER_MODEL
        ),
    ),
    migrations.AddField(
        model_name="historicalgrowthcurve",
        name="species",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="sampling.species",
            verbose_name="species",
        ),
    ),
    migrations.AddField(
        model_name="historicalmaturityogive",
        name="history_user",
        field=models.ForeignKey(
            null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to=settings.AUTH_USER_MODEL
        ),
    ),
    migrations.AddField(
        model_name="historicalmaturityogive",
        name="species",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="sampling.species",
            verbose_name="species",
        ),
    ),
    migrations.AddField(
        model_name="historicalnaturalmortality",
        name="history_user",
        field=models.ForeignKey(
            null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to=settings.AUTH_USER_MODEL
        ),
    ),
    migrations.AddField(
        model_name="historicalnaturalmortality",
        name="species",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="sampling.species",
            verbose_name="species",
        ),
    ),
    migrations.AddField(
        model_name="historicalpublishedvalue",
        name="analysis",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="assessment.analysis",
            verbose_name="analysis",
        ),
    ),
    migrations.AddField(
        model_name="historicalpublishedvalue",
        name="history_user",
        field=models.ForeignKey(
            null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to=settings.AUTH_USER_MODEL
        ),
    ),
    migrations.AddField(
        model_name="historicalspawningseason",
        name="history_user",
        field=models.ForeignKey(
            null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to=settings.AUTH_USER_MODEL
        ),
    ),
    migrations.AddField(
        model_name="historicalspawningseason",
        name="species",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="sampling.species",
            verbose_name="species",
        ),
    ),
    migrations.AddField(
        model_name="historicalstock",
        name="history_user",
        field=models.ForeignKey(
            null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to=settings.AUTH_USER_MODEL
        ),
    ),
    migrations.AddField(
        model_name="historicalstock",
        name="species",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="sampling.species",
            verbose_name="species",
        ),
    ),
    migrations.AddField(
        model_name="historicalstockcatch",
        name="history_user",
        field=models.ForeignKey(
            null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to=settings.AUTH_USER_MODEL
        ),
    ),
    migrations.AddField(
        model_name="historicalstockcatch",
        name="series",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="sampling.catchseries",
            verbose_name="catch series",
        ),
    ),
    migrations.AddField(
        model_name="historicalstockindex",
        name="history_user",
        field=models.ForeignKey(
            null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to=settings.AUTH_USER_MODEL
        ),
    ),
    migrations.AddField(
        model_name="historicalstockindex",
        name="series",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="sampling.indexseries",
            verbose_name="abundance index",
        ),
    ),
    migrations.AddField(
        model_name="historicalsuppliedtable",
        name="analysis",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="assessment.analysis",
            verbose_name="analysis",
        ),
    ),
    migrations.AddField(
        model_name="historicalsuppliedtable",
        name="history_user",
        field=models.ForeignKey(
            null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to=settings.AUTH_USER_MODEL
        ),
    ),
    migrations.AddField(
        model_name="maturityogive",
        name="species",
        field=models.ForeignKey(
            on_delete=django.db.models.deletion.PROTECT,
            related_name="+",
            to="sampling.species",
            verbose_name="species",
        ),
    ),
    migrations.AddField(
        model_name="naturalmortality",
        name="species",
        field=models.ForeignKey(
            on_delete=django.db.models.deletion.PROTECT,
            related_name="+",
            to="sampling.species",
            verbose_name="species",
        ),
    ),
    migrations.AddField(
        model_name="pendingrerun",
        name="analysis",
        field=models.OneToOneField(
            on_delete=django.db.models.deletion.CASCADE, related_name="pending", to="assessment.analysis"
        ),
    ),
    migrations.AddField(
        model_name="publishedvalue",
        name="analysis",
        field=models.ForeignKey(
            on_delete=django.db.models.deletion.CASCADE,
            related_name="published",
            to="assessment.analysis",
            verbose_name="analysis",
        ),
    ),
    migrations.AddField(
        model_name="review",
        name="by",
        field=models.ForeignKey(
            null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
        ),
    ),
    migrations.AddField(
        model_name="run",
        name="analysis",
        field=models.ForeignKey(
            on_delete=django.db.models.deletion.CASCADE, related_name="runs", to="assessment.analysis"
        ),
    ),
    migrations.AddField(
        model_name="run",
        name="cancelled_by",
        field=models.ForeignKey(
            null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
        ),
    ),
    migrations.AddField(
        model_name="review",
        name="run",
        field=models.OneToOneField(
            on_delete=django.db.models.deletion.PROTECT, related_name="review", to="assessment.run"
        ),
    ),
    migrations.AddField(
        model_name="naturalmortality",
        name="run",
        field=models.ForeignKey(
            blank=True,
            editable=False,
            null=True,
            on_delete=django.db.models.deletion.RESTRICT,
            related_name="+",
            to="assessment.run",
        ),
    ),
    migrations.AddField(
        model_name="maturityogive",
        name="run",
        field=models.ForeignKey(
            blank=True,
            editable=False,
            null=True,
            on_delete=django.db.models.deletion.RESTRICT,
            related_name="+",
            to="assessment.run",
        ),
    ),
    migrations.AddField(
        model_name="historicalspawningseason",
        name="run",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            editable=False,
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="assessment.run",
        ),
    ),
    migrations.AddField(
        model_name="historicalnaturalmortality",
        name="run",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            editable=False,
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="assessment.run",
        ),
    ),
    migrations.AddField(
        model_name="historicalmaturityogive",
        name="run",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            editable=False,
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="assessment.run",
        ),
    ),
    migrations.AddField(
        model_name="historicalgrowthcurve",
        name="run",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            editable=False,
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="assessment.run",
        ),
    ),
    migrations.AddField(
        model_name="historicalfecundity",
        name="run",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            editable=False,
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="assessment.run",
        ),
    ),
    migrations.AddField(
        model_name="growthcurve",
        name="run",
        field=models.ForeignKey(
            blank=True,
            editable=False,
            null=True,
            on_delete=django.db.models.deletion.RESTRICT,
            related_name="+",
            to="assessment.run",
        ),
    ),
    migrations.AddField(
        model_name="fecundity",
        name="run",
        field=models.ForeignKey(
            blank=True,
            editable=False,
            null=True,
            on_delete=django.db.models.deletion.RESTRICT,
            related_name="+",
            to="assessment.run",
        ),
    ),
    migrations.AddField(
        model_name="runfile",
        name="run",
        field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="files", to="assessment.run"),
    ),
    migrations.AddField(
        model_name="run",
        name="snapshot",
        field=models.ForeignKey(
            on_delete=django.db.models.deletion.PROTECT, related_name="runs", to="assessment.snapshot"
        ),
    ),
    migrations.AddField(
        model_name="spawningseason",
        name="run",
        field=models.ForeignKey(
            blank=True,
            editable=False,
            null=True,
            on_delete=django.db.models.deletion.RESTRICT,
            related_name="+",
            to="assessment.run",
        ),
    ),
    migrations.AddField(
        model_name="spawningseason",
        name="species",
        field=models.ForeignKey(
            on_delete=django.db.models.deletion.PROTECT,
            related_name="+",
            to="sampling.species",
            verbose_name="species",
        ),
    ),
    migrations.AddField(
        model_name="stock",
        name="species",
        field=models.ForeignKey(
            on_delete=django.db.models.deletion.PROTECT, to="sampling.species", verbose_name="species"
        ),
    ),
    migrations.AddField(
        model_name="spawningseason",
        name="stock",
        field=models.ForeignKey(
            blank=True,
            help_text="Leave it empty for every stock of the species.",
            null=True,
            on_delete=django.db.models.deletion.CASCADE,
            related_name="%(class)s_rows",
            to="assessment.stock",
            verbose_name="stock",
        ),
    ),
    migrations.AddField(
        model_name="pendingderivation",
        name="stock",
        field=models.OneToOneField(
            on_delete=django.db.models.deletion.CASCADE, related_name="pending", to="assessment.stock"
        ),
    ),
    migrations.AddField(
        model_name="naturalmortality",
        name="stock",
        field=models.ForeignKey(
            blank=True,
            help_text="Leave it empty for every stock of the species.",
            null=True,
            on_delete=django.db.models.deletion.CASCADE,
            related_name="%(class)s_rows",
            to="assessment.stock",
            verbose_name="stock",
        ),
    ),
    migrations.AddField(
        model_name="maturityogive",
        name="stock",
        field=models.ForeignKey(
            blank=True,
            help_text="Leave it empty for every stock of the species.",
            null=True,
            on_delete=django.db.models.deletion.CASCADE,
            related_name="%(class)s_rows",
            to="assessment.stock",
            verbose_name="stock",
        ),
    ),
    migrations.AddField(
        model_name="historicalstockindex",
        name="stock",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="assessment.stock",
            verbose_name="stock",
        ),
    ),
    migrations.AddField(
        model_name="historicalstockcatch",
        name="stock",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="assessment.stock",
            verbose_name="stock",
        ),
    ),
    migrations.AddField(
        model_name="historicalspawningseason",
        name="stock",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            help_text="Leave it empty for every stock of the species.",
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="assessment.stock",
            verbose_name="stock",
        ),
    ),
    migrations.AddField(
        model_name="historicalnaturalmortality",
        name="stock",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            help_text="Leave it empty for every stock of the species.",
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="assessment.stock",
            verbose_name="stock",
        ),
    ),
    migrations.AddField(
        model_name="historicalmaturityogive",
        name="stock",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            help_text="Leave it empty for every stock of the species.",
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="assessment.stock",
            verbose_name="stock",
        ),
    ),
    migrations.AddField(
        model_name="historicalgrowthcurve",
        name="stock",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            help_text="Leave it empty for every stock of the species.",
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="assessment.stock",
            verbose_name="stock",
        ),
    ),
    migrations.AddField(
        model_name="historicalfecundity",
        name="stock",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            help_text="Leave it empty for every stock of the species.",
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="assessment.stock",
            verbose_name="stock",
        ),
    ),
    migrations.AddField(
        model_name="historicalanalysis",
        name="stock",
        field=models.ForeignKey(
            blank=True,
            db_constraint=False,
            null=True,
            on_delete=django.db.models.deletion.DO_NOTHING,
            related_name="+",
            to="assessment.stock",
            verbose_name="stock",
        ),
    ),
    migrations.AddField(
        model_name="growthcurve",
        name="stock",
        field=models.ForeignKey(
            blank=True,
            help_text="Leave it empty for every stock of the species.",
            null=True,
            on_delete=django.db.models.deletion.CASCADE,
            related_name="%(class)s_rows",
            to="assessment.stock",
            verbose_name="stock",
        ),
    ),
    migrations.AddField(
        model_name="fecundity",
        name="stock",
        field=models.ForeignKey(
            blank=True,
            help_text="Leave it empty for every stock of the species.",
            null=True,
            on_delete=django.db.models.deletion.CASCADE,
            related_name="%(class)s_rows",
            to="assessment.stock",
            verbose_name="stock",
        ),
    ),
    migrations.AddField(
        model_name="derivation",
        name="stock",
        field=models.ForeignKey(
            on_delete=django.db.models.deletion.CASCADE, related_name="derivations", to="assessment.stock"
        ),
    ),
    migrations.AddField(
        model_name="analysis",
        name="stock",
        field=models.ForeignKey(
            on_delete=django.db.models.deletion.CASCADE,
            related_name="analyses",
            to="assessment.stock",
            verbose_name="stock",
        ),
    ),
    migrations.AddField(
        model_name="stockcatch",
        name="series",
        field=models.ForeignKey(
            on_delete=django.db.models.deletion.PROTECT,
            related_name="links",
            to="sampling.catchseries",
            verbose_name="catch series",
        ),
    ),
    migrations.AddField(
        model_name="stockcatch",
        name="stock",
        field=models.ForeignKey(
            on_delete=django.db.models.deletion.CASCADE,
            related_name="catch_links",
            to="assessment.stock",
            verbose_name="stock",
        ),
    ),
    migrations.AddField(
        model_name="stockindex",
        name="series",
        field=models.ForeignKey(
            on_delete=django.db.models.deletion.PROTECT,
            related_name="links",
            to="sampling.indexseries",
            verbose_name="abundance index",
        ),
    ),
    migrations.AddField(
        model_name="stockindex",
        name="stock",
        field=models.ForeignKey(
            on_delete=django.db.models.deletion.CASCADE,
            related_name="index_links",
            to="assessment.stock",
            verbose_name="stock",
        ),
    ),
    migrations.AddField(
        model_name="suppliedtable",
        name="analysis",
        field=models.ForeignKey(
            on_delete=django.db.models.deletion.CASCADE,
            related_name="tables",
            to="assessment.analysis",
            verbose_name="analysis",
        ),
    ),
    migrations.AddConstraint(
        model_name="runfile",
        constraint=models.UniqueConstraint(fields=("run", "name"), name="run_file_once"),
    ),
    migrations.AddConstraint(
        model_name="derivation",
        constraint=models.UniqueConstraint(fields=("stock", "name"), name="derivation_once"),
    ),
    migrations.AddConstraint(
        model_name="analysis",
        constraint=models.UniqueConstraint(
            models.F("stock"),
            models.F("method_name"),
            models.F("gear_kind"),
            models.F("sex"),
            models.F("months"),
            models.F("name"),
            django.db.models.functions.comparison.Coalesce("first_year", 0),
            django.db.models.functions.comparison.Coalesce("last_year", 0),
            name="analysis_name_once",
            violation_error_message="The stock already has this analysis. Give this one a name.",
        ),
    ),
    migrations.AddConstraint(
        model_name="suppliedtable",
        constraint=models.UniqueConstraint(fields=("analysis", "name"), name="supplied_table_once"),
    ),
]


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("sampling", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [CreateTables(TABLES)]
