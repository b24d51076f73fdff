/*M!999999\- enable the sandbox mode */ 

/*!40101 SET @OLD_CHARACTER_SET_CLIENT=@@CHARACTER_SET_CLIENT */;
/*!40101 SET @OLD_CHARACTER_SET_RESULTS=@@CHARACTER_SET_RESULTS */;
/*!40101 SET @OLD_COLLATION_CONNECTION=@@COLLATION_CONNECTION */;
/*!40101 SET NAMES utf8mb4 */;
/*!40103 SET @OLD_TIME_ZONE=@@TIME_ZONE */;
/*!40103 SET TIME_ZONE='+00:00' */;
/*!40014 SET @OLD_UNIQUE_CHECKS=@@UNIQUE_CHECKS, UNIQUE_CHECKS=0 */;
/*!40014 SET @OLD_FOREIGN_KEY_CHECKS=@@FOREIGN_KEY_CHECKS, FOREIGN_KEY_CHECKS=0 */;
/*!40101 SET @OLD_SQL_MODE=@@SQL_MODE, SQL_MODE='NO_AUTO_VALUE_ON_ZERO' */;
/*!40111 SET @OLD_SQL_NOTES=@@SQL_NOTES, SQL_NOTES=0 */;
DROP TABLE IF EXISTS `commits`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `commits` (
  `libraryId` int(11) NOT NULL,
  `revision` bigint(20) NOT NULL,
  `stamp` varchar(16) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `createdAt` bigint(20) DEFAULT NULL,
  PRIMARY KEY (`libraryId`,`revision`),
  KEY `commits_by_age` (`createdAt`),
  CONSTRAINT `FK_4aad4bfdc978d4063c9ba4fdea8` FOREIGN KEY (`libraryId`) REFERENCES `libraries` (`id`) ON DELETE NO ACTION ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin ROW_FORMAT=DYNAMIC;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `commits` WRITE;
/*!40000 ALTER TABLE `commits` DISABLE KEYS */;
INSERT INTO `commits` VALUES
(1,1,'qshSwTH_C68ZGq7U',1798111702873000),
(1,2,'RrYBRJWpIg1Nb6TS',1798111703025001),
(1,3,'e9gYyXJUDTqJNfZ8',1798111703106000),
(1,4,'Qxb-dzONnO81YDIC',1798111703175000),
(1,5,'-Tsr20wMOmWMs3ag',1798111703272001),
(1,6,'AXmi6iVfLpmV0wZF',1798111703333000),
(1,7,'YbXU-8rnvHbgy-hT',1798111703370000),
(1,8,'lIWkQKymnyP2sdfM',1798111703414000),
(1,9,'ZInD_RsHuqQE5fEb',1798111703458000),
(1,10,'WvDGTJGU6bCuRbHV',1798111703532000),
(1,11,'-zHMUbBHC8KCLCTc',1798111703641000),
(1,12,'8ZQB7TFKSYaOjJHK',1798111703684000),
(1,13,'iI2hh1rylQEcd8tV',1798111703750000),
(1,14,'Elb5zhmngiQHb3fw',1798111703786000),
(1,15,'QVZ1QKG8FMw7K_rM',1798111703838000),
(1,16,'W11NGlLOcgSDlOr_',1798111703908000),
(1,17,'1LyXPifXvi82cPoJ',1798111704046000),
(1,18,'DIhx1vWQW53HvpiH',1798111704126000),
(1,19,'VbD9nR_M2o8r0Il2',1798111704270000),
(1,20,'79frd8izQqA3u_YG',1798111704327000);
/*!40000 ALTER TABLE `commits` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `deletions`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `deletions` (
  `libraryId` int(11) NOT NULL,
  `type` varchar(16) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `id` varchar(128) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `revision` bigint(20) NOT NULL,
  `deletedBy` varbinary(1020) DEFAULT NULL,
  PRIMARY KEY (`libraryId`,`type`,`id`),
  KEY `deletions_by_revision` (`libraryId`,`type`,`revision`,`id`),
  CONSTRAINT `FK_af361208024a5d2663e4f202364` FOREIGN KEY (`libraryId`) REFERENCES `libraries` (`id`) ON DELETE NO ACTION ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin ROW_FORMAT=DYNAMIC;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `deletions` WRITE;
/*!40000 ALTER TABLE `deletions` DISABLE KEYS */;
INSERT INTO `deletions` VALUES
(1,'folder','f',20,0x616461),
(1,'folder','sub',20,0x616461),
(1,'post','on-dune',17,0x616461),
(1,'post','on-emma',4,0x616461),
(1,'post','on-first',9,0x616461),
(1,'reading','ch1',18,0x616461),
(1,'reading','dune',17,0x616461),
(1,'reading','plain.IbswyLqBR2miUngx',6,0x616461);
/*!40000 ALTER TABLE `deletions` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `departures`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `departures` (
  `libraryId` int(11) NOT NULL,
  `fingerprint` varchar(16) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `reader` varbinary(1020) DEFAULT NULL,
  `revision` bigint(20) NOT NULL,
  PRIMARY KEY (`libraryId`,`fingerprint`),
  KEY `departures_by_reader` (`reader`),
  CONSTRAINT `FK_d5de209429f1a4e49ce67806868` FOREIGN KEY (`libraryId`) REFERENCES `libraries` (`id`) ON DELETE NO ACTION ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin ROW_FORMAT=DYNAMIC;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `departures` WRITE;
/*!40000 ALTER TABLE `departures` DISABLE KEYS */;
/*!40000 ALTER TABLE `departures` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `folders`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `folders` (
  `libraryId` int(11) NOT NULL,
  `id` varchar(128) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `createdAt` bigint(20) NOT NULL,
  `revision` bigint(20) NOT NULL,
  `stamp` varchar(16) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `name` mediumtext NOT NULL,
  `nameKey` varbinary(1000) NOT NULL,
  `parent` varchar(128) CHARACTER SET ascii COLLATE ascii_bin DEFAULT NULL,
  `readingCount` int(11) NOT NULL,
  `updatedAt` bigint(20) NOT NULL DEFAULT 0,
  `createdBy` varbinary(1020) DEFAULT NULL,
  `updatedBy` varbinary(1020) DEFAULT NULL,
  `attributes` mediumtext DEFAULT NULL,
  PRIMARY KEY (`libraryId`,`id`),
  KEY `folders_by_name` (`libraryId`,`nameKey`,`id`),
  KEY `folders_by_parent` (`libraryId`,`parent`),
  KEY `folders_by_revision` (`libraryId`,`revision`,`id`),
  CONSTRAINT `FK_70f68fc320fcc5e9a011df62e85` FOREIGN KEY (`libraryId`) REFERENCES `libraries` (`id`) ON DELETE NO ACTION ON UPDATE NO ACTION,
  CONSTRAINT `folders_parent` FOREIGN KEY (`libraryId`, `parent`) REFERENCES `folders` (`libraryId`, `id`) ON DELETE NO ACTION ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin ROW_FORMAT=DYNAMIC;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `folders` WRITE;
/*!40000 ALTER TABLE `folders` DISABLE KEYS */;
INSERT INTO `folders` VALUES
(1,'g',1798111703632000,19,'VbD9nR_M2o8r0Il2','G',0x34,NULL,0,1798111704184000,0x616461,0x616461,NULL);
/*!40000 ALTER TABLE `folders` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `history`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `history` (
  `libraryId` int(11) NOT NULL,
  `revision` bigint(20) NOT NULL,
  `stamp` varchar(16) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `createdAt` bigint(20) NOT NULL,
  `createdBy` varbinary(1020) DEFAULT NULL,
  `operation` varchar(32) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `created` int(11) NOT NULL,
  `changed` int(11) NOT NULL,
  `deleted` int(11) NOT NULL,
  `largest` int(11) NOT NULL,
  `undoing` mediumtext DEFAULT NULL,
  PRIMARY KEY (`libraryId`,`revision`),
  KEY `history_by_age` (`createdAt`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin ROW_FORMAT=DYNAMIC;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `history` WRITE;
/*!40000 ALTER TABLE `history` DISABLE KEYS */;
INSERT INTO `history` VALUES
(1,1,'qshSwTH_C68ZGq7U',1798111702872000,0x616461,'reading.import',1,0,0,0,NULL),
(1,2,'RrYBRJWpIg1Nb6TS',1798111703025000,0x616461,'reading.patch',0,1,0,14,NULL),
(1,4,'Qxb-dzONnO81YDIC',1798111703161000,0x616461,'reading.delete',0,0,1,329,NULL),
(1,5,'-Tsr20wMOmWMs3ag',1798111703272000,0x616461,'reading.import',1,0,0,0,'{\"kept\":[],\"by\":\"6.AXmi6iVfLpmV0wZF\"}'),
(1,6,'AXmi6iVfLpmV0wZF',1798111703328000,0x616461,'history.undo',0,0,1,327,NULL),
(1,7,'YbXU-8rnvHbgy-hT',1798111703361000,0x616461,'reading.create',1,0,0,0,NULL),
(1,9,'ZInD_RsHuqQE5fEb',1798111703442000,0x616461,'reading.delete',0,0,1,218,'{\"kept\":[{\"type\":\"reading\",\"id\":\"twice\"}],\"by\":null}'),
(1,10,'WvDGTJGU6bCuRbHV',1798111703531000,0x616461,'reading.create',1,0,0,0,NULL),
(1,11,'-zHMUbBHC8KCLCTc',1798111703632000,0x616461,'folder.batch',3,0,0,0,NULL),
(1,12,'8ZQB7TFKSYaOjJHK',1798111703683000,0x616461,'reading.create',1,0,0,0,NULL),
(1,13,'iI2hh1rylQEcd8tV',1798111703726000,0x616461,'reading.create',1,0,0,0,NULL),
(1,15,'QVZ1QKG8FMw7K_rM',1798111703832000,0x616461,'reading.patch',0,1,0,16,NULL),
(1,16,'W11NGlLOcgSDlOr_',1798111703878000,0x616461,'folder.delete',0,1,1,98,NULL),
(1,17,'1LyXPifXvi82cPoJ',1798111704007000,0x616461,'reading.delete',0,1,1,229,NULL),
(1,18,'DIhx1vWQW53HvpiH',1798111704102000,0x616461,'reading.delete',0,0,1,215,NULL),
(1,19,'VbD9nR_M2o8r0Il2',1798111704184000,0x616461,'folder.patch',1,0,0,0,NULL),
(1,20,'79frd8izQqA3u_YG',1798111704316000,0x616461,'folder.delete',0,0,2,99,NULL);
/*!40000 ALTER TABLE `history` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `history_changes`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `history_changes` (
  `libraryId` int(11) NOT NULL,
  `revision` bigint(20) NOT NULL,
  `type` varchar(16) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `id` varchar(128) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `action` varchar(16) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `createdAt` bigint(20) NOT NULL,
  `oldValues` mediumtext DEFAULT NULL,
  `newValues` mediumtext DEFAULT NULL,
  `size` int(11) NOT NULL,
  `createdBy` varbinary(1020) DEFAULT NULL,
  `updatedBy` varbinary(1020) DEFAULT NULL,
  PRIMARY KEY (`libraryId`,`revision`,`type`,`id`),
  KEY `history_changes_by_resource` (`libraryId`,`type`,`id`,`revision`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin ROW_FORMAT=DYNAMIC;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `history_changes` WRITE;
/*!40000 ALTER TABLE `history_changes` DISABLE KEYS */;
INSERT INTO `history_changes` VALUES
(1,1,'reading','plain.IbswyLqBR2miUngx','created',1577923200000000,NULL,'Oe0MiH4sK5deciWa',0,NULL,NULL),
(1,2,'reading','plain.IbswyLqBR2miUngx','changed',1577923200000000,'{\"notes\":null}','{\"notes\":\"Mine\"}',14,NULL,NULL),
(1,4,'reading','plain.IbswyLqBR2miUngx','deleted',1577923200000000,'{\"updatedAt\":1798111703025000,\"stamp\":\"RrYBRJWpIg1Nb6TS\",\"kind\":\"book\",\"title\":\"Emma\",\"authors\":[],\"isbn\":null,\"url\":null,\"notes\":\"Mine\",\"about\":null,\"attributes\":{},\"folders\":[],\"positions\":{},\"imported\":{\"plain\":{\"reader\":2,\"identity\":\"9KoGVc241P,,,,,,,,,,\",\"baseline\":{\"fields\":{\"title\":\"25X5fj74\"},\"shelves\":{}}}},\"number\":1}',NULL,329,0x616461,0x616461),
(1,5,'reading','plain.IbswyLqBR2miUngx','created',1577923200000000,NULL,'Oe0MiH4sK5deciWa',0,NULL,NULL),
(1,6,'reading','plain.IbswyLqBR2miUngx','deleted',1577923200000000,'{\"updatedAt\":1798111703272000,\"stamp\":\"-Tsr20wMOmWMs3ag\",\"kind\":\"book\",\"title\":\"Emma\",\"authors\":[],\"isbn\":null,\"url\":null,\"notes\":null,\"about\":null,\"attributes\":{},\"folders\":[],\"positions\":{},\"imported\":{\"plain\":{\"reader\":2,\"identity\":\"9KoGVc241P,,,,,,,,,,\",\"baseline\":{\"fields\":{\"title\":\"25X5fj74\"},\"shelves\":{}}}},\"number\":2}',NULL,327,0x616461,0x616461),
(1,7,'reading','twice','created',1798111703361000,NULL,'jjI2509P_-0bzJfy',0,NULL,NULL),
(1,9,'reading','twice','deleted',1798111703361000,'{\"updatedAt\":1798111703361000,\"stamp\":\"YbXU-8rnvHbgy-hT\",\"kind\":\"book\",\"title\":\"First\",\"authors\":[],\"isbn\":null,\"url\":null,\"notes\":null,\"about\":null,\"attributes\":{},\"folders\":[],\"positions\":{},\"imported\":{},\"number\":3}',NULL,218,0x616461,0x616461),
(1,10,'reading','twice','created',1798111703531000,NULL,'3vf8jL7DsMyEkL8o',0,NULL,NULL),
(1,11,'folder','f','created',1798111703632000,NULL,'a3E7um8NRdEdYPyr',0,NULL,NULL),
(1,11,'folder','g','created',1798111703632000,NULL,'VIozuJYTCq9cucdf',0,NULL,NULL),
(1,11,'folder','sub','created',1798111703632000,NULL,'BvvvjK0Kn6maXXF-',0,NULL,NULL),
(1,12,'reading','dune','created',1798111703683000,NULL,'iP3HlBm29-WxS5mV',0,NULL,NULL),
(1,13,'reading','ch1','created',1798111703726000,NULL,'nMfLmnKJ-TFrz3NU',0,NULL,NULL),
(1,15,'reading','dune','changed',1798111703683000,'{\"notes\":\"Sand\"}','{\"notes\":null}',16,NULL,NULL),
(1,16,'folder','g','deleted',1798111703632000,'{\"updatedAt\":1798111703632000,\"stamp\":\"-zHMUbBHC8KCLCTc\",\"name\":\"G\",\"parent\":null,\"attributes\":{}}',NULL,98,0x616461,0x616461),
(1,16,'reading','ch1','changed',1798111703726000,'{\"folders\":[\"g\"],\"positions\":{\"g\":1}}','{\"folders\":[],\"positions\":{}}',37,NULL,NULL),
(1,17,'reading','ch1','changed',1798111703726000,'{\"about\":\"dune\"}','{\"about\":null}',16,NULL,NULL),
(1,17,'reading','dune','deleted',1798111703683000,'{\"updatedAt\":1798111703832000,\"stamp\":\"QVZ1QKG8FMw7K_rM\",\"kind\":\"book\",\"title\":\"Dune\",\"authors\":[],\"isbn\":null,\"url\":null,\"notes\":null,\"about\":null,\"attributes\":{},\"folders\":[\"sub\"],\"positions\":{\"sub\":2},\"imported\":{},\"number\":5}',NULL,229,0x616461,0x616461),
(1,18,'reading','ch1','deleted',1798111703726000,'{\"updatedAt\":1798111704007000,\"stamp\":\"1LyXPifXvi82cPoJ\",\"kind\":\"book\",\"title\":null,\"authors\":[],\"isbn\":null,\"url\":null,\"notes\":null,\"about\":null,\"attributes\":{},\"folders\":[],\"positions\":{},\"imported\":{},\"number\":6}',NULL,215,0x616461,0x616461),
(1,19,'folder','g','created',1798111703632000,NULL,'VIozuJYTCq9cucdf',0,NULL,NULL),
(1,20,'folder','f','deleted',1798111703632000,'{\"updatedAt\":1798111703632000,\"stamp\":\"-zHMUbBHC8KCLCTc\",\"name\":\"F\",\"parent\":null,\"attributes\":{}}',NULL,98,0x616461,0x616461),
(1,20,'folder','sub','deleted',1798111703632000,'{\"updatedAt\":1798111703632000,\"stamp\":\"-zHMUbBHC8KCLCTc\",\"name\":\"Sub\",\"parent\":\"f\",\"attributes\":{}}',NULL,99,0x616461,0x616461);
/*!40000 ALTER TABLE `history_changes` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `invitation_claims`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `invitation_claims` (
  `id` varchar(128) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `groupId` varchar(128) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin ROW_FORMAT=DYNAMIC;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `invitation_claims` WRITE;
/*!40000 ALTER TABLE `invitation_claims` DISABLE KEYS */;
/*!40000 ALTER TABLE `invitation_claims` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `invitations`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `invitations` (
  `libraryId` int(11) NOT NULL,
  `id` varchar(128) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `createdAt` bigint(20) NOT NULL,
  `updatedAt` bigint(20) NOT NULL DEFAULT 0,
  `revision` bigint(20) NOT NULL,
  `stamp` varchar(16) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `createdBy` varbinary(1020) DEFAULT NULL,
  `updatedBy` varbinary(1020) DEFAULT NULL,
  `groupId` varchar(128) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `role` varchar(16) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `once` int(11) NOT NULL,
  `expiresAt` varchar(24) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `madeIn` bigint(20) NOT NULL,
  `usedBy` varchar(16) CHARACTER SET ascii COLLATE ascii_bin DEFAULT NULL,
  PRIMARY KEY (`libraryId`,`id`),
  CONSTRAINT `FK_407a4a2271e67846f9453535378` FOREIGN KEY (`libraryId`) REFERENCES `libraries` (`id`) ON DELETE NO ACTION ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin ROW_FORMAT=DYNAMIC;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `invitations` WRITE;
/*!40000 ALTER TABLE `invitations` DISABLE KEYS */;
/*!40000 ALTER TABLE `invitations` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `last_owners`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `last_owners` (
  `libraryId` int(11) NOT NULL,
  `reader` varbinary(1020) NOT NULL,
  PRIMARY KEY (`libraryId`,`reader`),
  KEY `last_owners_by_reader` (`reader`),
  CONSTRAINT `FK_ff233649210a74f637ebedd4bd7` FOREIGN KEY (`libraryId`) REFERENCES `libraries` (`id`) ON DELETE NO ACTION ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin ROW_FORMAT=DYNAMIC;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `last_owners` WRITE;
/*!40000 ALTER TABLE `last_owners` DISABLE KEYS */;
/*!40000 ALTER TABLE `last_owners` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `libraries`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `libraries` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `owner` varbinary(1040) NOT NULL,
  `revision` bigint(20) NOT NULL,
  `stamp` varchar(16) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `prunedRevision` bigint(20) NOT NULL,
  `lastNumber` int(11) NOT NULL DEFAULT 0,
  `detachedAt` bigint(20) DEFAULT NULL,
  `formerLibrary` int(11) DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `libraries_by_owner` (`owner`),
  KEY `libraries_by_detachment` (`detachedAt`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin ROW_FORMAT=DYNAMIC;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `libraries` WRITE;
/*!40000 ALTER TABLE `libraries` DISABLE KEYS */;
INSERT INTO `libraries` VALUES
(1,0x7265616465723A616461,20,'79frd8izQqA3u_YG',0,6,NULL,NULL);
/*!40000 ALTER TABLE `libraries` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `members`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `members` (
  `libraryId` int(11) NOT NULL,
  `reader` varbinary(1020) NOT NULL,
  `role` varchar(16) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `name` mediumtext DEFAULT NULL,
  PRIMARY KEY (`libraryId`,`reader`),
  KEY `members_by_reader` (`reader`),
  CONSTRAINT `FK_899f1980a7260224866d9e575f1` FOREIGN KEY (`libraryId`) REFERENCES `libraries` (`id`) ON DELETE NO ACTION ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin ROW_FORMAT=DYNAMIC;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `members` WRITE;
/*!40000 ALTER TABLE `members` DISABLE KEYS */;
/*!40000 ALTER TABLE `members` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `migration_lease`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `migration_lease` (
  `id` int(11) NOT NULL,
  `holder` char(36) DEFAULT NULL,
  `expiresAt` bigint(20) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `migration_lease` WRITE;
/*!40000 ALTER TABLE `migration_lease` DISABLE KEYS */;
INSERT INTO `migration_lease` VALUES
(1,NULL,0);
/*!40000 ALTER TABLE `migration_lease` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `migrations`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `migrations` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `timestamp` bigint(20) NOT NULL,
  `name` varchar(255) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=7 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `migrations` WRITE;
/*!40000 ALTER TABLE `migrations` DISABLE KEYS */;
INSERT INTO `migrations` VALUES
(1,1797638400000,'Libraries1797638400000'),
(2,1797724800000,'Times1797724800000'),
(3,1797811200000,'Search1797811200000'),
(4,1797897600000,'People1797897600000'),
(5,1797984000000,'Study1797984000000'),
(6,1798070400000,'History1798070400000');
/*!40000 ALTER TABLE `migrations` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `partings`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `partings` (
  `libraryId` int(11) NOT NULL,
  `revision` bigint(20) NOT NULL,
  `fingerprint` varchar(16) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `type` varchar(16) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `id` varchar(128) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `parting` mediumtext NOT NULL,
  PRIMARY KEY (`libraryId`,`revision`,`fingerprint`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin ROW_FORMAT=DYNAMIC;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `partings` WRITE;
/*!40000 ALTER TABLE `partings` DISABLE KEYS */;
INSERT INTO `partings` VALUES
(1,18,'FwmqlK70GRK7QmDQ','reading','ch1','{\"holder\":{\"type\":\"reading\",\"id\":\"ch1\",\"createdAt\":1798111703726000},\"field\":\"folders\",\"target\":{\"type\":\"folder\",\"id\":\"g\"},\"entries\":{\"positions\":1}}');
/*!40000 ALTER TABLE `partings` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `positions`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `positions` (
  `libraryId` int(11) NOT NULL,
  `readingId` varchar(128) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `folderId` varchar(128) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `place` double NOT NULL,
  `createdAt` bigint(20) NOT NULL,
  PRIMARY KEY (`libraryId`,`readingId`,`folderId`),
  KEY `positions_by_folder` (`libraryId`,`folderId`,`place`,`createdAt`,`readingId`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin ROW_FORMAT=DYNAMIC;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `positions` WRITE;
/*!40000 ALTER TABLE `positions` DISABLE KEYS */;
/*!40000 ALTER TABLE `positions` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `posts`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `posts` (
  `libraryId` int(11) NOT NULL,
  `id` varchar(128) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `createdAt` bigint(20) NOT NULL,
  `updatedAt` bigint(20) NOT NULL DEFAULT 0,
  `revision` bigint(20) NOT NULL,
  `stamp` varchar(16) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `createdBy` varbinary(1020) DEFAULT NULL,
  `updatedBy` varbinary(1020) DEFAULT NULL,
  `about` varchar(128) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `replyTo` varchar(128) CHARACTER SET ascii COLLATE ascii_bin DEFAULT NULL,
  `text` mediumtext DEFAULT NULL,
  `progress` double DEFAULT NULL,
  `attributes` mediumtext DEFAULT NULL,
  `madeIn` bigint(20) NOT NULL,
  `spoils` double DEFAULT NULL,
  `hiddenIn` bigint(20) NOT NULL,
  `textLength` int(11) NOT NULL,
  PRIMARY KEY (`libraryId`,`id`),
  KEY `posts_by_age` (`libraryId`,`hiddenIn`,`createdAt`,`id`),
  KEY `posts_by_revision` (`libraryId`,`hiddenIn`,`revision`,`id`),
  KEY `posts_by_about` (`libraryId`,`about`,`hiddenIn`,`createdAt`,`id`),
  KEY `posts_by_writer` (`libraryId`,`createdBy`,`about`,`madeIn`),
  CONSTRAINT `FK_166ead8b2c8d7ca1da2067561aa` FOREIGN KEY (`libraryId`) REFERENCES `libraries` (`id`) ON DELETE NO ACTION ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin ROW_FORMAT=DYNAMIC;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `posts` WRITE;
/*!40000 ALTER TABLE `posts` DISABLE KEYS */;
INSERT INTO `posts` VALUES
(1,'on-dune',1798111703783000,1798111703783000,14,'Elb5zhmngiQHb3fw',0x616461,0x616461,'dune',NULL,NULL,100,NULL,14,100,17,6),
(1,'on-emma',1798111703078000,1798111703078000,3,'e9gYyXJUDTqJNfZ8',0x616461,0x616461,'plain.IbswyLqBR2miUngx',NULL,'Good',NULL,NULL,3,NULL,4,6),
(1,'on-first',1798111703401000,1798111703401000,8,'lIWkQKymnyP2sdfM',0x616461,0x616461,'twice',NULL,'Good',NULL,NULL,8,NULL,9,6);
/*!40000 ALTER TABLE `posts` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `progress`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `progress` (
  `libraryId` int(11) NOT NULL,
  `readingId` varchar(128) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `reader` varbinary(1020) NOT NULL,
  `postId` varchar(128) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `finished` int(11) NOT NULL,
  `createdAt` bigint(20) NOT NULL,
  PRIMARY KEY (`libraryId`,`readingId`,`reader`),
  KEY `progress_by_reader` (`libraryId`,`reader`,`finished`,`createdAt`,`readingId`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin ROW_FORMAT=DYNAMIC;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `progress` WRITE;
/*!40000 ALTER TABLE `progress` DISABLE KEYS */;
/*!40000 ALTER TABLE `progress` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `readings`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `readings` (
  `libraryId` int(11) NOT NULL,
  `id` varchar(128) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `createdAt` bigint(20) NOT NULL,
  `revision` bigint(20) NOT NULL,
  `stamp` varchar(16) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `kind` varchar(16) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `folders` mediumtext NOT NULL,
  `filed` int(11) NOT NULL,
  `textLength` int(11) NOT NULL,
  `titleKey` varbinary(1000) NOT NULL,
  `title` mediumtext DEFAULT NULL,
  `authors` mediumtext NOT NULL,
  `isbn` varchar(13) CHARACTER SET ascii COLLATE ascii_bin DEFAULT NULL,
  `url` mediumtext DEFAULT NULL,
  `notes` mediumtext DEFAULT NULL,
  `updatedAt` bigint(20) NOT NULL DEFAULT 0,
  `number` int(11) NOT NULL DEFAULT 0,
  `authorKey` varbinary(1000) NOT NULL DEFAULT '',
  `createdBy` varbinary(1020) DEFAULT NULL,
  `updatedBy` varbinary(1020) DEFAULT NULL,
  `attributes` mediumtext DEFAULT NULL,
  `positions` mediumtext DEFAULT NULL,
  `postCount` int(11) NOT NULL DEFAULT 0,
  `about` varchar(128) CHARACTER SET ascii COLLATE ascii_bin DEFAULT NULL,
  `imported` mediumtext DEFAULT NULL,
  PRIMARY KEY (`libraryId`,`id`),
  KEY `readings_by_age` (`libraryId`,`createdAt`,`id`),
  KEY `readings_by_revision` (`libraryId`,`revision`,`id`),
  KEY `readings_by_title` (`libraryId`,`titleKey`,`id`),
  KEY `readings_by_filed` (`libraryId`,`filed`,`createdAt`,`id`),
  KEY `readings_by_kind` (`libraryId`,`kind`,`createdAt`,`id`),
  KEY `readings_by_update` (`libraryId`,`updatedAt`,`id`),
  KEY `readings_by_number` (`libraryId`,`number`),
  KEY `readings_by_author` (`libraryId`,`authorKey`,`id`),
  KEY `readings_by_about` (`libraryId`,`about`,`createdAt`,`id`),
  CONSTRAINT `FK_b211d0ca81b118c48cd17188efa` FOREIGN KEY (`libraryId`) REFERENCES `libraries` (`id`) ON DELETE NO ACTION ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin ROW_FORMAT=DYNAMIC;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `readings` WRITE;
/*!40000 ALTER TABLE `readings` DISABLE KEYS */;
INSERT INTO `readings` VALUES
(1,'twice',1798111703531000,10,'WvDGTJGU6bCuRbHV','book','',0,8,0x4C302C44422E,'Second','[]',NULL,NULL,NULL,1798111703531000,4,0xF48FBFBF214C302C44422E,0x616461,0x616461,NULL,NULL,0,NULL,NULL);
/*!40000 ALTER TABLE `readings` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `study_groups`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `study_groups` (
  `libraryId` int(11) NOT NULL,
  `id` varchar(128) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `createdAt` bigint(20) NOT NULL,
  `revision` bigint(20) NOT NULL,
  `stamp` varchar(16) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `name` mediumtext NOT NULL,
  `nameKey` varbinary(1000) NOT NULL,
  `updatedAt` bigint(20) NOT NULL DEFAULT 0,
  `attributes` mediumtext DEFAULT NULL,
  `deletedBy` varbinary(1020) DEFAULT NULL,
  PRIMARY KEY (`libraryId`,`id`),
  CONSTRAINT `FK_fcff10491a3c7f8b90732f51b9c` FOREIGN KEY (`libraryId`) REFERENCES `libraries` (`id`) ON DELETE NO ACTION ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin ROW_FORMAT=DYNAMIC;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `study_groups` WRITE;
/*!40000 ALTER TABLE `study_groups` DISABLE KEYS */;
/*!40000 ALTER TABLE `study_groups` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `tags`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `tags` (
  `libraryId` int(11) NOT NULL,
  `readingId` varchar(128) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `folderId` varchar(128) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `createdAt` bigint(20) NOT NULL,
  PRIMARY KEY (`libraryId`,`readingId`,`folderId`),
  KEY `tags_by_folder` (`libraryId`,`folderId`,`createdAt`,`readingId`),
  CONSTRAINT `tags_folder` FOREIGN KEY (`libraryId`, `folderId`) REFERENCES `folders` (`libraryId`, `id`) ON DELETE NO ACTION ON UPDATE NO ACTION,
  CONSTRAINT `tags_reading` FOREIGN KEY (`libraryId`, `readingId`) REFERENCES `readings` (`libraryId`, `id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin ROW_FORMAT=DYNAMIC;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `tags` WRITE;
/*!40000 ALTER TABLE `tags` DISABLE KEYS */;
/*!40000 ALTER TABLE `tags` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `term_blocks`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `term_blocks` (
  `libraryId` int(11) NOT NULL,
  `block` int(11) NOT NULL,
  `term` varbinary(255) NOT NULL,
  `postings` mediumtext NOT NULL,
  PRIMARY KEY (`libraryId`,`block`,`term`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin ROW_FORMAT=DYNAMIC;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `term_blocks` WRITE;
/*!40000 ALTER TABLE `term_blocks` DISABLE KEYS */;
INSERT INTO `term_blocks` VALUES
(1,0,0x7365636F6E64,'Ą');
/*!40000 ALTER TABLE `term_blocks` ENABLE KEYS */;
UNLOCK TABLES;
/*!40103 SET TIME_ZONE=@OLD_TIME_ZONE */;

/*!40101 SET SQL_MODE=@OLD_SQL_MODE */;
/*!40014 SET FOREIGN_KEY_CHECKS=@OLD_FOREIGN_KEY_CHECKS */;
/*!40014 SET UNIQUE_CHECKS=@OLD_UNIQUE_CHECKS */;
/*!40101 SET CHARACTER_SET_CLIENT=@OLD_CHARACTER_SET_CLIENT */;
/*!40101 SET CHARACTER_SET_RESULTS=@OLD_CHARACTER_SET_RESULTS */;
/*!40101 SET COLLATION_CONNECTION=@OLD_COLLATION_CONNECTION */;
/*!40111 SET SQL_NOTES=@OLD_SQL_NOTES */;

